import { readDirectory } from '../main/files/zip-directory.ts';
import { unpackEntry, unpackPart } from '../main/files/zip-entry.ts';
import { salvageEntries } from '../main/files/zip-salvage.ts';
import { LIMITS } from '../shared/limits.ts';
import { unlessRefused } from './models.ts';

export async function tryArchive(input: Buffer): Promise<void> {
  salvageEntries(input, LIMITS.archiveAnyRatioBytes);
  const entries = [...readDirectory(input).values()];
  for (const entry of entries) unlessRefused(() => unpackEntry(input, entry));
  if (entries.length > 0) await unpackPart(input, entries[0], 1, 16);
}
