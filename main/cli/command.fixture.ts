import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { eventually } from '../engine/engine.fixture.ts';
import { scratch } from '../files/scratch.fixture.ts';

const COMMAND = join(import.meta.dirname, '../../build/vitrine.js');

/**
 * Runs the built command from a folder, as a person with no display would. The library, the home
 * folder and the temporary folder are the test's own. A launcher is a command to run it under.
 */
export function terminalIn(
  cwd: string,
  variables: NodeJS.ProcessEnv = {},
  launcher: string[] = [],
) {
  const [home, temporary] = [scratch(), scratch()];
  const library = join(home, 'library');
  const env = { HOME: home, TMPDIR: temporary, VITRINE_LIBRARY: library, ...variables };

  function start(...args: string[]) {
    const [program, ...rest] = [...launcher, process.execPath, COMMAND, ...args];
    const child = spawn(program, rest, { cwd, env });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
    const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), ended);
    onTestFinished(async () => void (await stop()));
    return { pid: child.pid, output, ended, stop };
  }

  const run = (...args: string[]) => start(...args).ended;
  return {
    home,
    library,
    temporary,
    start,
    run,
    /** Parsing fails unless stdout is one JSON value and nothing else. */
    async json(...args: string[]) {
      const { status, stdout } = await run(...args, '--json');
      return { exit: status, ...JSON.parse(stdout) };
    },
    /** For a command that keeps running. Resolves when it says so. */
    async keepRunning(...args: string[]) {
      const command = start(...args);
      await eventually(() => command.output.stderr).toContain('Press Ctrl+C to stop.');
      await eventually(() => command.output.stdout).toContain('\n');
      return command;
    },
  };
}
