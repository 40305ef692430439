import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { skipWithout } from './app.ts';
import { PROJECT } from './shells.ts';

/** Files that other people made, which can't be part of the project. Skips the test without them. */
export function corpusFolder(name: string) {
  const folder = resolve(PROJECT, process.env.VITRINE_CORPUS ?? '../shared/corpus', name);
  skipWithout(existsSync(folder) ? undefined : `the corpus, which VITRINE_CORPUS can point to`);
  return folder;
}
