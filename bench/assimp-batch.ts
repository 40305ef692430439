// libassimp as a peer: a small program that works through a list of files in one process.
import { existsSync, mkdtempDisposableSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PROJECT, runCommand } from './command.ts';

/** Gives the seconds that the work took, without start-up. Throws unless every file was done. */
export async function assimpBatch(args: string[], files: string[]): Promise<number> {
  const { stdout } = await runCommand([program(), ...args], { input: files.join('\n') });
  const { done, seconds } = JSON.parse(stdout) as { done: number; seconds: number };
  if (done !== files.length) throw new Error(`assimp did ${done} of ${files.length} files.`);
  return seconds;
}

/** It crashes on some files, and says of a trueSpace scene that it is done without reading a mesh. */
export async function openedByAssimp(files: string[]): Promise<string[]> {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'vitrine-bench-'));
  const opened: string[] = [];
  for (const file of files) {
    const glb = await assimpBatch(['glb', folder.path], [file]).then(
      () => readFileSync(join(folder.path, '0.glb')),
      () => undefined,
    );
    if (glb?.includes('"primitives"')) opened.push(file);
  }
  if (opened.length === 0) throw new Error(`${program()} opened none of the files.`);
  return opened;
}

function program(): string {
  const path = resolve(PROJECT, process.env.VITRINE_ASSIMP_BATCH ?? '../shared/bench/assimp-batch');
  if (!existsSync(path)) throw new Error(`Point VITRINE_ASSIMP_BATCH to the peer: no ${path}.`);
  return path;
}
