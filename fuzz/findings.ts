import { hash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { VitrineError } from '../shared/problem.ts';
import { WORK_FOLDER } from './corpus.ts';
import type { Attempt } from './targets.ts';

const MOST_MICROSECONDS = 2e6;
const MOST_BYTES = 256 * 1024 ** 2;

const seen = new Set<string>();

/** What is wrong with how the input is handled, if anything is. */
export async function faultOf(attempt: Attempt, input: Buffer): Promise<string | undefined> {
  const [began, held] = [process.threadCpuUsage().user, heldBytes()];
  // Most inputs are refused, and a stack trace would cost more than reading them did.
  Error.stackTraceLimit = 0;
  if (await untypedError(attempt, input)) {
    Error.stackTraceLimit = 6;
    return (await untypedError(attempt, input))?.stack ?? 'It failed once, and not again.';
  }
  if (heldBytes() - held > MOST_BYTES) return 'It takes too much memory.';
  if (process.threadCpuUsage().user - began > MOST_MICROSECONDS) return 'It takes too long.';
  return undefined;
}

/** Saves the first input that fails at each place in the code. */
export function report(target: string, input: Buffer, fault: string): void {
  const place = fault.replace(/^.*\n/, '');
  if (seen.has(place)) return;
  seen.add(place);
  const folder = join(WORK_FOLDER, 'findings');
  const path = join(folder, `${target}-${hash('sha1', input).slice(0, 8)}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, input);
  console.log(`${path}\n${fault}\n`);
  process.exitCode = 1;
}

async function untypedError(attempt: Attempt, input: Buffer): Promise<Error | undefined> {
  try {
    await attempt(Buffer.from(input));
  } catch (error) {
    if (!(error instanceof VitrineError)) return error as Error;
  }
  return undefined;
}

function heldBytes(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}
