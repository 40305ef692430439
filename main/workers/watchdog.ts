import { Worker } from 'node:worker_threads';
import type { MemoryCap } from './job.ts';

const PARENT_CHECK_MS = 1000;
const MEMORY_CHECK_MS = 50;

const WATCH = `
  const end = () => process.kill(process.pid, 'SIGKILL');
  setInterval(() => process.ppid === ${process.ppid} || end(), ${PARENT_CHECK_MS});
  let timer;
  require('node:worker_threads').parentPort.on('message', (cap) => {
    clearInterval(timer);
    timer = cap && setInterval(() => {
      if (process.memoryUsage.rss() <= cap.bytes) return;
      require('node:fs').writeFile(cap.alarm, '', { flag: 'wx' }, end);
    }, ${MEMORY_CHECK_MS});
  });`;

/**
 * Ends the worker if its job outgrows its memory, or if its owner is killed and the time limit goes
 * with it. A job that is busy or hung can notice neither, so this is a thread of its own.
 */
export function startWatchdog(): (cap: MemoryCap | undefined) => void {
  const thread = new Worker(WATCH, { eval: true, resourceLimits: { maxYoungGenerationSizeMb: 1 } });
  thread.unref();
  return (cap) => thread.postMessage(cap);
}
