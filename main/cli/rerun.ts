import { spawn } from 'node:child_process';

/** Runs this command again, in a Node with more flags, and exits as that does. */
export function rerunWith(flags: string[]): void {
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    // The channel carries nothing: its closing tells the other that this process has gone.
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => process.exit(status ?? 1));
}
