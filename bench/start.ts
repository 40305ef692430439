import { join } from 'node:path';
import { sideBySide, timeRatio, type Benchmark } from './benchmark.ts';
import { runCommand, vitrine } from './command.ts';
import { corpusFolder } from './corpus.ts';

/** A start is short and noisy, so it gets more samples. */
const STARTS_PER_ROUND = 7;

export const start: Benchmark = async ({ folder, rounds }) => {
  const file = join(corpusFolder(), 'truespace', 'deak', 'toy.cob');
  const commands = [vitrine('inspect', file, '--library', folder), [process.execPath, '-e', '0']];
  const [ours, node] = await sideBySide(
    rounds * STARTS_PER_ROUND,
    commands.map((command) => async () => (await runCommand(command)).seconds),
  );
  return [{ work: 'Inspect a small file, against node -e 0', atMost: 3, ...timeRatio(ours, node) }];
};
