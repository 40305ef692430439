// A worker only writes drafts. The batch gives them their names, so that a worker that crashes,
// hangs or is left behind by a cancel can't leave anything under a final name.
import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import manifest from '../../../package.json' with { type: 'json' };
import { DEFAULT_CONVERSION, type Conversion } from '../../../shared/conversion.ts';
import type { ExportSettings } from '../../../shared/export-settings.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { toFailure, type Warning, type WarningCode } from '../../../shared/problem.ts';
import type { ReferenceReport } from '../../../shared/reports.ts';
import type { OpenedModel, ReferenceLookup } from '../../assets/open-model.ts';
import { onDisk } from '../../files/archive.ts';
import { writeError } from '../../files/file-errors.ts';
import { readWholeFile } from '../../files/read-file.ts';
import { sha256 } from '../../files/sha256.ts';
import { statOf, versionOf } from '../../files/stats.ts';
import { readerVersionOf } from '../../formats/registry.ts';
import { openAsset, type AssetFile } from '../../library/open-asset.ts';
import { defineJob } from '../../workers/job.ts';
import type { Original } from './collect.ts';
import { safeName } from './output-names.ts';
import { productsOf, type Product } from './products.ts';

const FLAWS: WarningCode[] = ['texture-missing', 'texture-unreadable', 'damaged'];

export interface Draft extends Omit<Product, 'bytes' | 'path'> {
  /** The name that it is to have, and the one that it has. */
  path: string;
  file: string;
  size: number;
  sha256: string;
  /** For an archive, the file holds what the entry will. */
  packed?: { size: number; crc: number; isDeflated: boolean };
}

/** The references whose file is usable, by whether it is only a namesake from the library. */
export interface Finds {
  sure: string[];
  guessed: { reference: string; path: string }[];
}

export interface Drafted {
  /** Absent when the stamp is the one that was known. */
  drafts?: Draft[];
  warnings: Warning[];
  /** What the drafts lack that the person can mend. */
  flaws?: Warning[];
  finds?: Finds;
  stamp: string;
}

export interface DraftInput extends AssetFile {
  output: string;
  settings: ExportSettings;
  /** What the paths of the drafts start with. */
  prefix: string;
  knownStamp?: string;
}

export const draftExport = defineJob('export', async (input: DraftInput): Promise<Drafted> => {
  const { output, settings, prefix } = input;
  const name = basename(output);
  const write = (products: Iterable<Product>): Draft[] =>
    Array.from(products, (product, number) => {
      const path = join(dirname(output), product.path);
      return writeDraft({ ...product, path }, `${prefix}-${number}`, settings);
    });

  // Before the reading, so that a change during it is seen next time.
  const version = versionAt(input.path);
  const bytes = readWholeFile(input.path);
  const opened = await openOriginal(input, bytes);
  if (!opened) {
    const path = `${name}/${safeName(basename(input.path))}`;
    const message = "Vitrine can't read this kind of file, so it was copied without any textures.";
    return {
      drafts: write([{ path, bytes }]),
      warnings: [{ code: 'dropped', message }],
      stamp: '',
    };
  }
  const stamp = stampOf(opened, version, bytes, settings);
  const warnings: Warning[] = [];
  if (stamp === input.knownStamp) return { warnings, stamp };
  const drafts = write(await productsOf(opened, bytes, name, settings, warnings));
  return { drafts, warnings, flaws: flawsOf(opened, warnings), finds: findsOf(opened), stamp };
});

/** A reader reports a missing material file among all else that it drops, so that is looked up. */
function flawsOf({ asked }: Original, warnings: Warning[]): Warning[] {
  const missing = asked
    .filter(({ status, unused }) => status === 'missing' && !unused)
    .map(({ reference }): Warning => ({
      code: 'texture-missing',
      message: `The file ${reference} was not found.`,
    }));
  const all = [...missing, ...warnings.filter(({ code }) => FLAWS.includes(code))];
  return [...new Map(all.map((it) => [it.message, it])).values()];
}

function findsOf({ asked, textures }: Original): Finds {
  const finds: Finds = { sure: [], guessed: [] };
  for (const { reference, path, foundBy, unused, problem } of [...asked, ...textures]) {
    if (path === undefined || unused || problem) continue;
    if (foundBy === 'library') finds.guessed.push({ reference, path });
    else finds.sure.push(reference);
  }
  return finds;
}

/** Gives nothing for a model of an unsupported kind that is only to be copied. */
async function openOriginal(input: DraftInput, bytes: Buffer): Promise<Original | undefined> {
  const asked: ReferenceReport[] = [];
  const onLookup = ({ report }: ReferenceLookup): void => {
    if (report.role === 'companion') asked.push(report);
  };
  try {
    return { ...(await openAsset(input, { bytes, onLookup })), asked };
  } catch (error) {
    const isCopied = ['collect', 'zip'].includes(input.settings.format);
    if (isCopied && toFailure(error).code === 'unsupported') return undefined;
    throw error;
  }
}

export const listInputs = defineJob('list-inputs', async (asset: AssetFile) =>
  inputsOf(await openAsset(asset)),
);

function inputsOf({ companions, textures }: OpenedModel): string[] {
  return [...companions, ...textures.flatMap(({ path }) => path ?? [])];
}

function stampOf(
  opened: OpenedModel,
  version: string,
  bytes: Buffer,
  settings: ExportSettings,
): string {
  const inputs = inputsOf(opened).map((path) => [path, versionAt(path)]);
  const options = Object.keys(DEFAULT_CONVERSION).map((key) => settings[key as keyof Conversion]);
  const { chosenUp } = opened.model.conventions;
  const reader = readerVersionOf(opened.path, bytes);
  const facts = [manifest.version, reader, settings.format, options, version, inputs, chosenUp];
  return sha256(JSON.stringify(facts)).slice(0, 32);
}

function versionAt(path: string): string {
  const stats = statOf(onDisk(path));
  return stats ? versionOf(stats) : 'absent';
}

function writeDraft(
  { bytes, ...product }: Product,
  file: string,
  { format }: ExportSettings,
): Draft {
  const draft: Draft = { ...product, file, size: bytes.length, sha256: sha256(bytes) };
  let contents = bytes;
  if (format === 'zip') {
    const deflated = deflateRawSync(bytes);
    // Past some ratio an archive is taken for a bomb, by Vitrine too.
    const isBomb =
      bytes.length > LIMITS.archiveAnyRatioBytes &&
      bytes.length > deflated.length * LIMITS.archiveRatio;
    if (deflated.length < bytes.length && !isBomb) contents = deflated;
    draft.packed = { size: contents.length, crc: crc32(bytes), isDeflated: contents !== bytes };
  }
  try {
    writeFileSync(file, contents);
  } catch (error) {
    throw writeError(product.path, error);
  }
  return draft;
}
