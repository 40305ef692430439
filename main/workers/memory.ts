import { totalmem } from 'node:os';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { LIMITS } from '../../shared/limits.ts';
import { lazily } from '../../shared/once.ts';
import type { Room } from './admission.ts';

const USUAL_WORKER_BYTES = 512 * 1024 ** 2;
const FILE_BYTES_FOR_ALL_MEMORY = 128 * 1024 ** 2;
const ORDINARY_FILE_BYTES = 16 * 1024 ** 2;
const SHARE_OF_ANY_FILE = 1 / 8;
const MOST_BUSY_GROWTH_BYTES = 8 * 1024 ** 2;
const MOST_IDLE_GROWTH_BYTES = 4 * 1024 ** 2;

/** The least that buffers have taken since garbage was last collected here, when busy and idle. */
const leastBufferBytes = { busy: 0, idle: 0 };

/** The most that one job may take on this machine. */
export function memoryForOneJob(): number {
  const installed = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(LIMITS.memoryPerFile, Math.floor(installed / 2));
}

/** The room of background jobs, and of all. It leaves a quarter of the machine to spare. */
export function roomsFor(slots: number, forOneJob: number): [usual: Room, urgent: Room] {
  const all = forOneJob * 1.5;
  const keptForUrgent = memoryForFile(ORDINARY_FILE_BYTES, forOneJob);
  return [
    { slots, memory: Math.max(forOneJob, all - keptForUrgent) },
    { slots: slots + 1, memory: all },
  ];
}

/** What a job may take at its first try. Whole bytes, so that claims add and subtract exactly. */
export function memoryForFile(fileBytes: number, forOneJob: number): number {
  const share = SHARE_OF_ANY_FILE + fileBytes / FILE_BYTES_FOR_ALL_MEMORY;
  return Math.min(forOneJob, Math.max(USUAL_WORKER_BYTES, Math.floor(forOneJob * share)));
}

/** For the end of each job. */
export function releaseMemory(): void {
  // An idle worker would keep a huge file's garbage while another worker takes on the next.
  if (process.memoryUsage.rss() >= USUAL_WORKER_BYTES) return collector()();
  // Jobs make many buffers and few objects, so V8 would wait for 32 MB and then collect everything.
  if (!haveBuffersGrown('busy', MOST_BUSY_GROWTH_BYTES)) return;
  collector()({ type: 'minor' });
  leastBufferBytes.busy = bufferBytes();
}

/** Only a full collection frees the buffers that have grown old. */
export function releaseIdleMemory(): void {
  if (!haveBuffersGrown('idle', MOST_IDLE_GROWTH_BYTES)) return;
  const collectGarbage = collector();
  collectGarbage();
  // Buffers are freed in the background, and leave the count only when the next collection begins.
  collectGarbage({ type: 'minor' });
  leastBufferBytes.idle = bufferBytes();
}

function haveBuffersGrown(state: keyof typeof leastBufferBytes, byBytes: number): boolean {
  const bytes = bufferBytes();
  leastBufferBytes[state] = Math.min(leastBufferBytes[state], bytes);
  return bytes >= leastBufferBytes[state] + byBytes;
}

function bufferBytes(): number {
  return getHeapStatistics().external_memory;
}

const collector = lazily(() => {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as NodeJS.GCFunction;
});
