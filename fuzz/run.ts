// npm run fuzz -- [--runs N] [--seed N] [TARGET...]
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { addSeed, latestInputFile, WORK_FOLDER } from './corpus.ts';
import { report } from './findings.ts';
import { TARGETS } from './targets.ts';
import { LEDGERS, QUERIES, REFERENCES, TYPED_DATA } from './typed-seeds.ts';

const HANG_MS = 30_000;

const { values: options, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '40000' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const targets = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (!targets.every((target) => Object.hasOwn(TARGETS, target))) {
  console.error(`The targets are: ${Object.keys(TARGETS).join(' ')}`);
  process.exit(2);
}

if (!existsSync(join(WORK_FOLDER, 'corpus'))) harvestSeeds();
for (const target of targets) await fuzz(target);

function harvestSeeds(): void {
  console.log('Gathering seeds from the unit tests…');
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'fuzz/harvest.config.ts'];
  spawnSync(process.execPath, vitest, { stdio: ['ignore', 'ignore', 'inherit'] });
  for (const query of QUERIES) addSeed('query', query);
  for (const reference of REFERENCES) addSeed('reference', reference);
  for (const ledger of LEDGERS) addSeed('ledger', ledger);
  addSeed('data', JSON.stringify(TYPED_DATA));
}

async function fuzz(target: string): Promise<void> {
  const flags = ['--no-warnings', '--max-old-space-size=1024'];
  const script = [join(import.meta.dirname, 'fuzz-target.ts'), target, options.runs, options.seed];
  const child = spawn(process.execPath, [...flags, ...script], { stdio: 'inherit' });
  const latest = latestInputFile(target);
  const watchdog = setInterval(() => {
    const moved = statSync(latest, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - moved > HANG_MS) child.kill('SIGKILL');
  }, HANG_MS);
  const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
  clearInterval(watchdog);
  if (status !== 0) process.exitCode = 1;
  if (signal) {
    report(target, readFileSync(latest), `${target} ${child.killed ? 'hung' : 'crashed'}.`);
  }
}
