import { Worker } from 'node:worker_threads';

const PARENT_CHECK_MS = 1000;
const MEMORY_CHECK_MS = 50;
const MEBIBYTE = 1024 ** 2;

const WATCH = `
  const { workerData: { cap, alarm } } = require('node:worker_threads');
  const never = new Int32Array(new SharedArrayBuffer(4));
  try {
    while (process.ppid === ${process.ppid}) {
      if (Atomics.wait(cap, 0, 0, ${PARENT_CHECK_MS}) === 'timed-out') continue;
      Atomics.wait(never, 0, 0, ${MEMORY_CHECK_MS});
      const mebibytes = Atomics.load(cap, 0);
      if (mebibytes === 0 || process.memoryUsage.rss() <= mebibytes * ${MEBIBYTE}) continue;
      require('node:fs').writeFileSync(alarm, '', { flag: 'wx' });
      break;
    }
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }`;

/**
 * Ends the worker if its job outgrows its memory, or if its owner is killed and the time limit goes
 * with it. A job that is busy or hung can notice neither, so this is a thread of its own. Gives the
 * function that sets a job's cap, which is 0 between jobs.
 */
export function startWatchdog(alarm: string): (bytes: number) => void {
  const cap = new Int32Array(new SharedArrayBuffer(4));
  new Worker(WATCH, {
    eval: true,
    workerData: { cap, alarm },
    resourceLimits: { maxYoungGenerationSizeMb: 1 },
  }).unref();

  return (bytes) => {
    Atomics.store(cap, 0, Math.ceil(bytes / MEBIBYTE));
    Atomics.notify(cap, 0);
  };
}
