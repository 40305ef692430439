// Every output has its name before the first is written, so that no name depends on timing.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import type { PlannedFile } from '../../../shared/export-reports.ts';
import {
  NAME_FIELD,
  type ExportFormat,
  type ExportSettings,
} from '../../../shared/export-settings.ts';
import { isArchiveName } from '../../files/archive.ts';
import { safeStem, withoutExtension } from '../../files/names.ts';
import { statOf } from '../../files/stats.ts';
import { LEDGER_FILE, readLedger, type LedgerEntry } from './ledger.ts';
import { MANIFEST_FILE } from './manifest.ts';
import { OutputNames, pathKey, safePath } from './output-names.ts';
import type { Source } from './source.ts';

/** The engine answers the window between so many names. */
const NAMES_AT_A_STRETCH = 500;
const ARCHIVE_STEM = 'models';
const SIDE_FILES: Partial<Record<ExportFormat, string>> = { gltf: '.bin', obj: '.mtl' };

export interface Plan {
  settings: ExportSettings;
  /** The folder that everything is written below. */
  folder: string;
  /** The one file of an export to a ZIP. The outputs are then paths within it. */
  archive?: string;
  items: PlanItem[];
}

export interface PlanItem {
  source: Source;
  /** The model's own file, or for images and originals its folder. */
  output: string;
  /** What the output would be if nothing were in its way. */
  wanted: string;
}

/** Whether each model gets a folder, and not a file. */
export function makesFolders(format: ExportFormat): format is 'images' | 'collect' | 'zip' {
  return format === 'images' || format === 'collect' || format === 'zip';
}

export async function planExport(
  sources: Source[],
  destination: string,
  chosen: ExportSettings,
  signal?: AbortSignal,
): Promise<Plan> {
  const place = placeOf(destination, chosen);
  const { settings, archive } = place;
  const top = archive === undefined ? place.folder : `${archive}!`;
  const extension = makesFolders(settings.format) ? '' : `.${settings.format}`;
  const keepsBoth = settings.existing === 'keep-both' && archive === undefined;
  const names = new OutputNames(keepsBoth ? (path) => isOccupied(path, settings) : undefined);

  for (const own of [MANIFEST_FILE, LEDGER_FILE]) names.reserve(join(top, own));
  const folders = foldersOf(sources, top, settings, names);
  const isUpdate = settings.existing === 'update' && archive === undefined;
  const earlier = earlierOutputs(isUpdate ? readLedger(top).values() : [], names);

  const items: PlanItem[] = [];
  for (const source of sources) {
    if (items.length % NAMES_AT_A_STRETCH === NAMES_AT_A_STRETCH - 1) await breathe();
    signal?.throwIfAborted();
    const folder = folders.get(source.subfolder) ?? top;
    const stem = stemOf(source.path, settings.name);
    const wanted = join(folder, safeStem(stem) + extension);
    // An earlier output that is now among the sources must not get a copy at every run.
    const isItsOwnOutput = !keepsBoth && wanted === source.path;
    const output = isItsOwnOutput
      ? wanted
      : (earlier.get(`${source.path}\0${wanted}`) ??
        names.forSource(source.path, folder, stem, extension));
    items.push({ source, output, wanted });
  }
  return { ...place, items };
}

export function describeItem({ archive }: Plan, { source, output, wanted }: PlanItem): PlannedFile {
  const exists = existsSync(archive ?? output);
  return { source: source.path, output, renamed: output !== wanted, exists };
}

/** Collecting into something named like an archive makes one. */
function placeOf(destination: string, settings: ExportSettings): Omit<Plan, 'items'> {
  const namesArchive = isArchiveName(destination) && !statOf(destination)?.isDirectory();
  const isArchive = settings.format === 'zip' || (settings.format === 'collect' && namesArchive);
  if (!isArchive) return { settings, folder: destination };

  const wanted = namesArchive ? destination : join(destination, `${ARCHIVE_STEM}.zip`);
  const folder = dirname(wanted);
  const archive =
    settings.existing === 'keep-both'
      ? new OutputNames(existsSync).claim(folder, withoutExtension(basename(wanted)), '.zip')
      : wanted;
  return { settings: { ...settings, format: 'zip' }, folder, archive };
}

function isOccupied(output: string, { format }: ExportSettings): boolean {
  const side = SIDE_FILES[format];
  return existsSync(output) || (side !== undefined && existsSync(withoutExtension(output) + side));
}

/** Where each of the sources' subfolders goes. No output may take the name of one. */
function foldersOf(
  sources: Source[],
  top: string,
  { layout }: ExportSettings,
  names: OutputNames,
): Map<string | undefined, string> {
  const folders = new Map<string | undefined, string>();
  if (layout === 'flat') return folders;
  // Folders that differ only in case become one, as they would on the way to another disk.
  const spellings = new Map<string, string>();
  for (const { subfolder } of sources) {
    if (!subfolder || folders.has(subfolder)) continue;
    let folder = top;
    for (const part of safePath(subfolder).split('/').filter(Boolean)) {
      const key = pathKey(join(folder, part));
      folder = spellings.get(key) ?? join(folder, part);
      spellings.set(key, folder);
      names.reserve(folder);
    }
    folders.set(subfolder, folder);
  }
  return folders;
}

/** A source keeps the output that it has, whichever others have come since. */
function earlierOutputs(entries: Iterable<LedgerEntry>, names: OutputNames): Map<string, string> {
  const outputs = new Map<string, string>();
  for (const { source, wanted, output } of entries) {
    if (!statOf(source.replace(/(?<=\.zip)![\\/].*/is, ''))) continue;
    names.reserve(output, source);
    outputs.set(`${source}\0${wanted}`, output);
  }
  return outputs;
}

function stemOf(path: string, pattern: string): string {
  const fields: Record<string, string> = {
    name: withoutExtension(basename(path)),
    ext: extname(path).slice(1).toLowerCase(),
    folder: basename(dirname(path)).replace(/\.zip!$/i, ''),
  };
  return pattern.replace(NAME_FIELD, (_, field: string) => fields[field]);
}
