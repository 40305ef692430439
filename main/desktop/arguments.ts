import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * The files and folders on the app's command line. Chromium's own flags stand among them and, when
 * it is run from source, the app's folder comes first. A file manager may give URLs.
 */
export function pathsIn(argv: string[], isFromSource: boolean): string[] {
  const words = argv
    .slice(1)
    .filter((word, i, all) => !word.startsWith('-') && all[i - 1] !== '-r');
  return words.slice(isFromSource ? 1 : 0).map(toPath);
}

function toPath(word: string): string {
  try {
    return fileURLToPath(word);
  } catch {
    return resolve(word);
  }
}
