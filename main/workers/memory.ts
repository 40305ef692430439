import { totalmem } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { LIMITS } from '../../shared/limits.ts';
import { lazily } from '../../shared/once.ts';

const USUAL_WORKER_BYTES = 512 * 1024 ** 2;
const MOST_IDLE_GROWTH_BYTES = 4 * 1024 ** 2;

/** The least that buffers have taken at an idle moment, since garbage was last collected here. */
let leastBufferBytes = 0;

/** The most that one job may take on this machine. */
export function memoryForOneJob(): number {
  const installed = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(LIMITS.memoryPerFile, installed / 2);
}

/** An idle worker would keep a huge file's garbage while another worker takes on the next. */
export function releaseMemory(): void {
  if (process.memoryUsage.rss() >= USUAL_WORKER_BYTES) collector()();
}

/** With only a job now and then, V8 would let 40 MB of dead buffers gather before it looked. */
export function releaseIdleMemory(): void {
  const { external } = process.memoryUsage();
  leastBufferBytes = Math.min(leastBufferBytes, external);
  if (external < leastBufferBytes + MOST_IDLE_GROWTH_BYTES) return;
  const collectGarbage = collector();
  collectGarbage();
  // Buffers are freed in the background, and leave the count only when the next collection begins.
  collectGarbage({ type: 'minor' });
  leastBufferBytes = process.memoryUsage().external;
}

const collector = lazily(() => {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as NodeJS.GCFunction;
});
