// Files that other people made with the original programs.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { PROJECT } from './command.ts';

export function corpusFolder(): string {
  const folder = resolve(PROJECT, process.env.VITRINE_CORPUS ?? '../shared/corpus', 'real');
  if (!existsSync(folder)) throw new Error(`Point VITRINE_CORPUS to the corpus: no ${folder}.`);
  return folder;
}
