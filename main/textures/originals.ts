import { dirname, extname, join } from 'node:path';
import type { FileReport } from '../../shared/reports.ts';
import { nameKey } from '../files/names.ts';
import { listFolder } from './folder-listings.ts';
import { asWritten, spellingsOf, splitPath } from './spellings.ts';
import { isMedia } from './texture-names.ts';

/** Such as the PSD for which the search took a PNG. Its path starts from one of `folders`. */
export function originalOf(report: FileReport, folders: string[]): string | undefined {
  const { reference, path, renamed } = report;
  if (path === undefined || renamed !== 'extension') return undefined;
  for (const spelling of spellingsOf(reference)) {
    const name = splitPath(spelling).at(-1) ?? '';
    if (!isMedia(name) || nameKey(extname(name)) === nameKey(extname(path))) continue;
    const written = folders.flatMap((it) => asWritten(it, spelling) ?? []).map(dirname);
    for (const folder of [...written, dirname(path), ...folders]) {
      const [found] = listFolder(folder).files.get(nameKey(name)) ?? [];
      if (found) return join(folder, found);
    }
  }
  return undefined;
}
