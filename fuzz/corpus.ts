// The inputs that each target starts from, to which the fuzzer adds those that reach new code.
import { hash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const WORK_FOLDER = process.env.VITRINE_FUZZ ?? join(import.meta.dirname, '..', '.fuzz');
export const LONGEST_INPUT = 16_384;

const BOUNDARY = Buffer.from('\n--next file--\n');

function corpusOf(target: string): string {
  const folder = join(WORK_FOLDER, 'corpus', target);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** The shortest first, so that a longer one is kept only for what it adds. */
export function inputsOf(target: string): Buffer[] {
  const folder = corpusOf(target);
  const inputs = readdirSync(folder).map((name) => readFileSync(join(folder, name)));
  return inputs.sort((a, b) => a.length - b.length || a.compare(b));
}

export function latestInputFile(target: string): string {
  return join(WORK_FOLDER, `latest-${target}`);
}

export function addSeed(target: string, input: Uint8Array | string): void {
  if (input.length > LONGEST_INPUT) return;
  writeFileSync(join(corpusOf(target), hash('sha1', input)), input);
}

/** The fuzzer gives one input at a time, so a model and its companions travel as one. */
export function joinFiles(files: Uint8Array[]): Buffer {
  return Buffer.concat(files.flatMap((file) => [BOUNDARY, file]).slice(1));
}

export function splitFiles(input: Buffer): Buffer[] {
  const files: Buffer[] = [];
  let start = 0;
  for (let end; (end = input.indexOf(BOUNDARY, start)) >= 0; start = end + BOUNDARY.length) {
    files.push(input.subarray(start, end));
  }
  return [...files, input.subarray(start)];
}
