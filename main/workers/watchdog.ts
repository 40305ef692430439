import { MessageChannel, Worker } from 'node:worker_threads';
import type { MemoryCap } from './job.ts';

const PARENT_CHECK_MS = 1000;
const MEMORY_CHECK_MS = 50;

// It collects its messages when it looks, since being woken for each would cost every small job.
const WATCH = `
  const { workerData: { port, busy }, receiveMessageOnPort } = require('node:worker_threads');
  const never = new Int32Array(new SharedArrayBuffer(4));
  let cap;
  try {
    while (process.ppid === ${process.ppid}) {
      if (Atomics.wait(busy, 0, 0, ${PARENT_CHECK_MS}) === 'timed-out') continue;
      Atomics.wait(never, 0, 0, ${MEMORY_CHECK_MS});
      const isBusy = Atomics.load(busy, 0);
      for (let next; (next = receiveMessageOnPort(port)); ) cap = next.message;
      if (!isBusy || process.memoryUsage.rss() <= cap.bytes) continue;
      require('node:fs').writeFileSync(cap.alarm, '', { flag: 'wx' });
      break;
    }
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }`;

/**
 * Ends the worker if its job outgrows its memory, or if its owner is killed and the time limit goes
 * with it. A job that is busy or hung can notice neither, so this is a thread of its own.
 */
export function startWatchdog(): (cap: MemoryCap | undefined) => void {
  const busy = new Int32Array(new SharedArrayBuffer(4));
  const { port1: caps, port2: port } = new MessageChannel();
  new Worker(WATCH, {
    eval: true,
    workerData: { port, busy },
    transferList: [port],
    resourceLimits: { maxYoungGenerationSizeMb: 1 },
  }).unref();

  return (cap) => {
    if (cap) caps.postMessage(cap);
    Atomics.store(busy, 0, cap ? 1 : 0);
    Atomics.notify(busy, 0);
  };
}
