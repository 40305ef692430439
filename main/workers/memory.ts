import { totalmem } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { LIMITS } from '../../shared/limits.ts';

const USUAL_WORKER_BYTES = 512 * 1024 ** 2;

/** The most that one job may take on this machine. */
export function memoryForOneJob(): number {
  const installed = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(LIMITS.memoryPerFile, installed / 2);
}

/** An idle worker would keep a huge file's garbage while another worker takes on the next. */
export function releaseMemory(): void {
  if (process.memoryUsage.rss() < USUAL_WORKER_BYTES) return;
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
