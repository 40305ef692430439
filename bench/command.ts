// Whole commands, timed from outside.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { watchMemory } from './memory.ts';

export const PROJECT = join(import.meta.dirname, '..');

export interface Finished {
  seconds: number;
  stdout: string;
  /** With `measuresMemory`: of the command and all that it started. */
  peakBytes: number;
}

export interface CommandOptions {
  input?: string;
  measuresMemory?: boolean;
  /** Exit status 1, for some files that failed, is expected. */
  mayFail?: boolean;
}

export function vitrine(...args: string[]): string[] {
  return [process.execPath, join(PROJECT, 'build', 'vitrine.js'), ...args];
}

/** Throws if the command fails, since its time would mean nothing. */
export async function runCommand(
  [program, ...args]: string[],
  { input, measuresMemory, mayFail }: CommandOptions = {},
): Promise<Finished> {
  const start = performance.now();
  const child = spawn(program, args);
  await once(child, 'spawn');
  using memory = measuresMemory && child.pid ? watchMemory(child.pid) : undefined;
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const seconds = (performance.now() - start) / 1000;
  if (child.exitCode !== 0 && !(mayFail && child.exitCode === 1)) {
    throw new Error(`${[program, ...args].join(' ')} failed.\n${(stderr || stdout).slice(-2000)}`);
  }
  return { seconds, stdout, peakBytes: memory?.peakBytes() ?? 0 };
}
