// How the machine's memory is shared among jobs.
import { totalmem } from 'node:os';
import { LIMITS } from '../../shared/limits.ts';
import type { Room } from './admission.ts';

export const USUAL_WORKER_BYTES = 512 * 1024 ** 2;
const FILE_BYTES_FOR_ALL_MEMORY = 128 * 1024 ** 2;
const ORDINARY_FILE_BYTES = 16 * 1024 ** 2;
const SHARE_OF_ANY_FILE = 1 / 8;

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
