// The sums of collected files, as `sha256sum --check` reads them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isAbsence, readError } from '../../files/file-errors.ts';
import { writeWholeFile } from '../../files/write-file.ts';

export const MANIFEST_FILE = 'manifest.sha256';

/** `sums` are by relative path. Of an earlier manifest, the lines for other files stay. */
export function manifestText(sums: Map<string, string>, earlier = ''): string {
  const kept = earlier.split(/\r?\n/).filter((line) => line !== '' && !sums.has(pathIn(line)));
  const lines = kept.concat(Array.from(sums, ([path, sum]) => `${sum}  ${path}`));
  return `${lines.sort((a, b) => (pathIn(a) < pathIn(b) ? -1 : 1)).join('\n')}\n`;
}

export function updateManifest(folder: string, sums: Map<string, string>): void {
  const path = join(folder, MANIFEST_FILE);
  let earlier = '';
  try {
    earlier = readFileSync(path, 'utf8');
  } catch (error) {
    if (!isAbsence(error)) throw readError(path, error);
  }
  const text = manifestText(sums, earlier);
  if (text !== earlier) writeWholeFile(path, Buffer.from(text), true);
}

function pathIn(line: string): string {
  return line.slice(64 + 2);
}
