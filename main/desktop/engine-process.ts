import { fork } from 'node:child_process';
import { once } from 'node:events';
import { VitrineError } from '../../shared/problem.ts';
import type { StartReport } from '../engine/child-process.ts';
import type { OwnedEngine } from '../engine/link.ts';

const STOP_PATIENCE_MS = 3000;

/** Runs the engine in a process of its own, so that nothing it does can freeze the window. */
export async function forkEngine(
  program: string,
  library: string,
): Promise<OwnedEngine | undefined> {
  const child = fork(program, [library], {
    // Electron can act as Node, unless it is too old for the engine's native modules.
    execPath: process.env.VITRINE_ENGINE_NODE || process.execPath,
    execArgv: [],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
  const exited = once(child, 'exit').then(
    () => undefined,
    () => undefined,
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
