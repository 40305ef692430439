import { basename, dirname } from 'node:path';
import type { Model } from '../../shared/model.ts';
import type { View } from '../../shared/orientation.ts';
import { toFailure, VitrineError } from '../../shared/problem.ts';
import type { FileReport, ReferenceReport, TextureReport } from '../../shared/reports.ts';
import { isArchiveName, listArchive, onDisk } from '../files/archive.ts';
import { isPlaceholder } from '../files/placeholder.ts';
import { readWholeFile } from '../files/read-file.ts';
import { statOf } from '../files/stats.ts';
import type { Companion } from '../formats/reader.ts';
import { mayBeModel, readModel } from '../formats/registry.ts';
import type { Knowledge } from '../textures/knowledge.ts';
import { Resolver, type Lookup } from '../textures/resolve.ts';
import { usedReferences } from './used-references.ts';

/** A model file, read, with the files that it refers to looked up. */
export interface OpenedModel {
  path: string;
  model: Model;
  /** The files that hold part of the model, such as an OBJ's materials. */
  companions: string[];
  /** In step with the Model's references. */
  textures: TextureReport[];
  /** The view that a person has chosen for its thumbnail. */
  view?: View;
}

export type ReferenceLookup = Lookup & { report: ReferenceReport };

export interface OpenOptions {
  /** The file's contents, if they have been read already. */
  bytes?: Uint8Array;
  /** Whether a texture or companion that is only in the cloud may be read, which downloads it. */
  download?: boolean;
  knowledge?: Knowledge;
  /** Told of each search before its file is read, even if the model then can't be. */
  onLookup?: (lookup: ReferenceLookup) => void;
}

export async function openModel(path: string, options: OpenOptions = {}): Promise<OpenedModel> {
  const { bytes = readWholeFile(path), download = true, knowledge, onLookup } = options;
  const resolver = new Resolver(path, knowledge);
  const note = <Report extends ReferenceReport>(lookup: Lookup, report: Report): Report => {
    if (!download) leaveInCloud(report);
    onLookup?.({ ...lookup, report });
    return report;
  };

  const companions: ReferenceReport[] = [];
  const model = await readModel(bytes, {
    name: basename(path),
    companion(reference, extensions) {
      const lookup = resolver.companion(reference, extensions);
      const report = note<ReferenceReport>(lookup, { ...lookup.report, role: 'companion' });
      if (report.status === 'missing') report.unused = true;
      companions.push(report);
      return readCompanion(report);
    },
    lacks(reference) {
      for (const report of companions) if (report.reference === reference) delete report.unused;
    },
  }).catch((error: unknown) => {
    if (toFailure(error).code === 'not-a-model' && isArchiveName(path) && onDisk(path) === path)
      refuseArchive(path);
    // The reader knows only that it got no file, and would call it missing.
    const { problem } = companions.find((it) => it.problem) ?? {};
    throw problem && error instanceof VitrineError ? new VitrineError(error.code, problem) : error;
  });

  const used = usedReferences(model);
  const textures = model.references.map((reference, index): TextureReport => {
    const { role, image } = reference;
    const lookup = image === undefined ? resolver.texture(reference) : embedded(reference.path);
    return note(lookup, {
      ...lookup.report,
      role,
      ...(image !== undefined && { image }),
      ...(!used.has(index) && { unused: true }),
    });
  });
  const read = companions.flatMap((it) => (it.problem ? [] : (it.path ?? [])));
  return { path, model, companions: [...new Set(read)], textures };
}

/** Says how to name a model in the archive. If that can't be listed, its error is thrown instead. */
function refuseArchive(path: string): never {
  const first = listArchive(path).find(({ name }) => mayBeModel(name));
  throw new VitrineError(
    'not-a-model',
    first
      ? `This is an archive. Name a model in it, such as ${basename(path)}!/${first.name}.`
      : 'This archive holds no model that Vitrine knows.',
  );
}

function embedded(reference: string): Lookup {
  return { report: { reference, status: 'embedded' }, scope: null, awaited: [] };
}

function readCompanion(report: FileReport): Companion | undefined {
  if (report.path === undefined || report.problem) return undefined;
  try {
    return { bytes: readWholeFile(report.path), folder: dirname(report.path) };
  } catch (error) {
    report.problem = toFailure(error).message;
    return undefined;
  }
}

function leaveInCloud(report: ReferenceReport): void {
  if (report.path === undefined) return;
  const stats = statOf(report.path);
  if (!stats || !isPlaceholder(stats)) return;
  const advice = report.role === 'companion' ? 'Download it.' : 'Open the model to download it.';
  report.problem = `${basename(report.path)} is only in the cloud. ${advice}`;
}
