// A large tree and library, made once for all the benchmarks that need them.
import { hash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readerByName } from '../main/formats/registry.ts';
import { stateOf } from '../main/indexer/file-state.ts';
import { readAsset } from '../main/indexer/jobs.ts';
import { addAsset, putOtherFile, type FileState } from '../main/library/assets.ts';
import { putLabel } from '../main/library/labels.ts';
import { MIGRATIONS } from '../main/library/migrations.ts';
import { PictureCache } from '../main/library/picture-cache.ts';
import { saveReading, type Reading } from '../main/library/readings.ts';
import { addRoot, changeRoot } from '../main/library/roots.ts';
import { endRound } from '../main/library/rounds.ts';
import { Store } from '../main/library/store.ts';
import {
  chance,
  KINDS,
  nameOf,
  pathOf,
  pick,
  QUALITIES,
  THINGS,
  writeTree,
} from './generated-models.ts';

const BATCH = 20_000;

let scratch: string | undefined;

/** With VITRINE_BENCH_DATA, what is made is kept there for the next run. */
function dataFolder(): string {
  const kept = process.env.VITRINE_BENCH_DATA;
  if (kept) {
    mkdirSync(kept, { recursive: true });
    return realpathSync(kept);
  }
  if (scratch) return scratch;
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vitrine-bench-')));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  return (scratch = folder);
}

async function madeOnce(name: string, make: (folder: string) => unknown): Promise<string> {
  const folder = join(dataFolder(), name);
  if (existsSync(`${folder}.done`)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  await make(folder);
  writeFileSync(`${folder}.done`, '');
  return folder;
}

export function largeTree(count: number): Promise<string> {
  return madeOnce(`tree-${count}`, (folder) => writeTree(folder, count));
}

/** A library that was kept from before these changed would be migrated or read again. */
function stampOf(...parts: unknown[]): string {
  return hash('sha256', JSON.stringify([MIGRATIONS, ...parts])).slice(0, 8);
}

/** It agrees with `largeTree(count)`, so a scan finds nothing to do. */
export function largeLibrary(count: number): Promise<string> {
  const versions = ['a.cob', 'a.obj', 'a.stl'].map((name) => readerByName(name)?.version);
  return madeOnce(`library-${count}-${stampOf(versions)}`, async (folder) => {
    const tree = await largeTree(count);
    await fill(folder, tree, count, (path) => stateOf(path, statSync(join(tree, path))));
  });
}

/** Most of its files don't exist, so its folder is paused. */
export function libraryOfRows(count: number): Promise<string> {
  return madeOnce(`rows-${count}-${stampOf()}`, async (folder) => {
    await fill(folder, await largeTree(KINDS), count, (path, serial) => {
      const [size, modified] = [Math.ceil(1e7 ** chance(serial, 1)), chance(serial, 2) * 1.7e12];
      return { path, size, modified, touched: modified, fileId: String(serial), placeholder: 0 };
    });
    using store = Store.openForWriting(folder);
    changeRoot(store, 1, { paused: true });
  });
}

/** Through the library's own write path. Only one model of each kind is really read. */
async function fill(
  folder: string,
  tree: string,
  count: number,
  stateAt: (path: string, serial: number) => FileState,
): Promise<void> {
  using store = Store.openForWriting(folder);
  using cache = new PictureCache(folder);
  store.run('PRAGMA cache_size = -1000000');
  const root = addRoot(store, tree);
  for (const path of THINGS.map((thing) => `Textures/${thing}.png`))
    putOtherFile(store, root.id, stateOf(path, statSync(join(tree, path))));
  const readings: Reading[] = [];
  for (let kind = 0; kind < Math.min(KINDS, count); kind++)
    readings.push(await readAsset.run({ path: join(tree, pathOf(kind)), library: folder }));
  cache.put(readings.flatMap(({ thumbnail }) => thumbnail ?? []));

  const add = (serial: number): void => {
    const path = pathOf(serial);
    const asset = addAsset(store, root, stateAt(path, serial), readerByName(path)?.format ?? 'cob');
    saveReading(store, { ...varied(readings[serial % KINDS], serial), asset, revision: 1 });
    const [tag, rating] = [pick(QUALITIES, serial, 11), Math.ceil(chance(serial, 12) * 5)];
    if (chance(serial, 13) < 0.1) putLabel(store, { asset, kind: 'tag', key: tag, value: tag });
    if (chance(serial, 14) < 0.05)
      putLabel(store, { asset, kind: 'rating', key: '', value: rating });
  };
  for (let first = 0; first < count; first += BATCH) {
    store.transaction(() => {
      for (let serial = first; serial < Math.min(first + BATCH, count); serial++) add(serial);
    });
  }
  endRound(store, () => true);
}

/** About a tenth each have an identical copy, a twin in shape, animation, lights, a camera, an image. */
function varied(reading: Reading, serial: number): Reading {
  const { contents } = reading;
  const has = (salt: number, share = 0.1): number => Number(chance(serial, salt) < share);
  const original = has(20, 0.05) ? serial - KINDS : serial;
  const shaped = has(21, 0.05) && original === serial ? serial - KINDS : original;
  const triangles = Math.ceil(1e6 ** chance(shaped, 22));
  const names = [30, 31, 32, 33].map((salt) => nameOf(serial, salt));
  return {
    ...reading,
    hash: hash('sha256', String(original)),
    contents: contents && {
      ...contents,
      shape: contents.shape && { ...contents.shape, triangles, radius: 1e4 ** chance(shaped, 23) },
      counts: {
        ...contents.counts,
        triangles,
        animations: has(24),
        lights: has(25),
        cameras: has(26),
      },
      searchText: [...names, 'material'].join('\n'),
      images: has(27) ? [{ source: 'CImg', name: 'Thumbnail', width: 94, height: 94 }] : [],
    },
  };
}
