import { Worker } from 'node:worker_threads';

const CHECK_EVERY_MS = 1000;

/**
 * A job that hangs never hears that its owner was killed, and the time limit went with the owner.
 * A thread of its own still sees the process get another parent.
 */
export function endWithParent(): void {
  const check = `if (process.ppid !== ${process.ppid}) process.kill(process.pid, 'SIGKILL');`;
  new Worker(`setInterval(() => { ${check} }, ${CHECK_EVERY_MS});`, { eval: true }).unref();
}
