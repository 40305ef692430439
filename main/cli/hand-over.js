// Plain JavaScript, because the launchers use it too, before any build and on any Node.
import { spawn } from 'node:child_process';

/**
 * Has another Node do this process's work, and exits as that does.
 * @param {string} node
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {void}
 */
export function handOver(node, args, env) {
  // The channel carries nothing: its closing tells the other that this process has gone.
  const child = spawn(node, args, { stdio: ['inherit', 'inherit', 'inherit', 'ipc'], env });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('exit', (status) => process.exit(status ?? 1));
}
