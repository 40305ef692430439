// The program that the desktop app runs as its engine. It lives as long as its parent does.
import { once } from 'node:events';
import { toFailure, type Failure } from '../../shared/problem.ts';
import { startEngine } from './engine.ts';

export type StartReport = { started: boolean } | { failure: Failure };

const parentGone = once(process, 'disconnect');
const report = (message: StartReport): void => void process.send?.(message, () => {});
// Ctrl+C reaches every process of the terminal, and the app then stops this one in good order.
process.on('SIGINT', () => {});

try {
  const engine = await startEngine(process.argv[2]);
  report({ started: engine !== undefined });
  await Promise.race([parentGone, engine?.stopped ?? parentGone]);
  await engine?.stop();
  if (process.connected) process.disconnect?.();
} catch (error) {
  report({ failure: toFailure(error) });
}
