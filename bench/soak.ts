// Files come, change, move and go under a running engine, while it searches and exports.
import { globSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { answer } from '../shared/answer.ts';
import { formatCount } from '../shared/wording.ts';
import { mayBeModel } from '../main/formats/registry.ts';
import { median, rounded, type Benchmark, type Figure } from './benchmark.ts';
import { pathOf, pick, THINGS, writeModel, writeTree } from './generated-models.ts';
import { familyOf, ownResidentBytes, readProc, residentBytes } from './memory.ts';
import { serve, type ServedLibrary } from './served-library.ts';

const FILES = 1000;
const STEP_MS = 500;
const STEPS_PER_EXPORT = 10;
const EXPORTED = 10;
const SETTLING_MS = 10_000;

export const soak: Benchmark = async ({ folder, scaled }) => {
  const tree = join(folder, 'models');
  writeTree(tree, FILES);
  await using engine = await serve(join(folder, 'library'));
  await engine.index(tree);

  const [engineMemory, workerMemory, handles]: number[][] = [[], [], []];
  const seconds = scaled(15 * 60);
  let [steps, exported] = [0, 0];
  for (const end = Date.now() + seconds * 1000; Date.now() < end; steps++) {
    if (steps % STEPS_PER_EXPORT === 0) exported += await exportSome(engine, join(folder, 'out'));
    churn(tree, steps);
    const query = pick(THINGS, steps, 0);
    await engine.cards(await engine.find(query));
    await answer(engine.api.filters.$get({ query: { query } }));
    await answer(engine.api.overview.$get());
    await sleep(STEP_MS);
    const own = ownResidentBytes(engine.pid);
    engineMemory.push(own / 1e6);
    workerMemory.push((residentBytes(engine.pid) - own) / 1e6);
    handles.push(countHandles(engine.pid));
  }
  if (exported === 0) throw new Error('Nothing was exported.');

  // No scan is asked for: the watcher must have kept up.
  await sleep(SETTLING_MS);
  return [
    drift('Soak: growth of the engine, in MB', engineMemory),
    drift('Soak: growth of the workers, in MB', workerMemory),
    drift('Soak: growth of open files and watches', handles),
    {
      work: 'Soak: files on which the library and the disk differ',
      value: await countDifferences(engine, tree),
      unit: '',
      atMost: 0,
      detail: `${seconds} s, ${formatCount(steps)} steps, ${formatCount(exported)} models exported`,
    },
  ];
};

/** All of a process's watches share one descriptor, which lists them. */
function countHandles(pid: number): number {
  const descriptors = familyOf(pid).flatMap((it) => globSync(`/proc/${it}/fdinfo/*`));
  return descriptors.reduce((sum, it) => sum + readProc(it).split('inotify wd:').length, 0);
}

function modelsIn(tree: string): string[] {
  return globSync(join(tree, '**', '*.*')).filter(mayBeModel);
}

/** As many files come as go, so that growth can only be a leak. */
function churn(tree: string, step: number): void {
  const files = modelsIn(tree);
  const [gone, changed, moved, neighbour] = [1, 2, 3, 4].map((salt) => pick(files, step, salt));
  if (new Set([gone, changed, moved]).size < 3) return;
  const serial = FILES + step;
  rmSync(gone);
  writeModel(dirname(gone), serial, basename(pathOf(serial)));
  let sameFormat = serial * 100;
  while (extname(pathOf(sameFormat)) !== extname(changed)) sameFormat++;
  writeModel(dirname(changed), sameFormat, basename(changed));
  renameSync(moved, join(dirname(neighbour), `moved ${step}${extname(moved)}`));
  if (step % 20 === 0) renameSync(dirname(gone), join(tree, 'Models', `folder ${step}`));
}

/** Gives how many were written. A file may go before its turn. */
async function exportSome(engine: ServedLibrary, destination: string): Promise<number> {
  rmSync(destination, { recursive: true, force: true });
  mkdirSync(destination);
  const { api } = engine;
  const ids = [...(await engine.find('', 'modified')).subarray(0, EXPORTED)];
  await answer(api.exports.$post({ json: { ids, destination, format: 'glb' } }));
  while ((await answer(api.exports.$get())).length > 0) await sleep(50);
  return globSync(join(destination, '**', '*.glb')).length;
}

/** The last third against the middle one. The first is left for warming up. */
function drift(work: string, samples: number[]): Figure {
  const third = Math.floor(samples.length / 3);
  const thirds = [0, 1, 2].map((it) => median(samples.slice(it * third, (it + 1) * third)));
  const detail = `by thirds: ${thirds.map(rounded).join(', ')}`;
  return { work, value: thirds[2] / thirds[1], unit: 'x', atMost: 1.05, detail };
}

async function countDifferences(engine: ServedLibrary, tree: string): Promise<number> {
  const cards = await engine.cards(await engine.find(''));
  const read = cards.filter(({ status }) => status !== 'pending');
  const listed = new Set(read.map(({ path, size, modified }) => [path, size, modified].join()));
  const onDisk = new Set(
    modelsIn(tree).map((path) => [path, statSync(path).size, statSync(path).mtimeMs].join()),
  );
  return listed.symmetricDifference(onDisk).size;
}
