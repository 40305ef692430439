import { fork } from 'node:child_process';
import { once } from 'node:events';
import { VitrineError } from '../../shared/problem.ts';
import type { StartReport } from '../engine/child-process.ts';
import type { OwnedEngine } from '../engine/link.ts';
import type { Log } from './log.ts';

const STOP_PATIENCE_MS = 3000;

/** Runs the engine in a process of its own, so that nothing it does can freeze the window. */
export async function forkEngine(
  program: string,
  library: string,
  log: Log,
): Promise<OwnedEngine | undefined> {
  const child = fork(program, [library], {
    // Electron can act as Node, unless it is too old for the engine's native modules.
    execPath: process.env.VITRINE_ENGINE_NODE || process.execPath,
    execArgv: [],
    // Electron would otherwise take any `.asar` file in a watched folder for a folder.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', ELECTRON_NO_ASAR: '1' },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  for (const output of [child.stdout, child.stderr])
    output?.setEncoding('utf8').on('data', (text: string) => log.write('engine', text));
  const exited = once(child, 'exit').then(
    ([status, signal]) => {
      if (status !== 0) log.write('app', `The engine stopped: ${signal ?? `status ${status}`}`);
    },
    (error) => log.write('app', `The engine could not be started: ${String(error)}`),
  );
  const reported = new Promise<StartReport>((resolve) => child.once('message', resolve));
  const report = await Promise.race([reported, exited]);

  const stop = async (): Promise<void> => {
    if (child.connected) child.disconnect();
    const timer = setTimeout(() => child.kill('SIGKILL'), STOP_PATIENCE_MS);
    await exited;
    clearTimeout(timer);
  };
  if (report && 'started' in report && report.started) return { stop };
  await stop();
  if (!report)
    throw new VitrineError('engine-unavailable', "Vitrine's engine stopped as it started.");
  if ('failure' in report) throw new VitrineError(report.failure.code, report.failure.message);
  return undefined;
}
