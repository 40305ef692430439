import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { answer } from '../shared/answer.ts';
import { SORT_KEYS } from '../shared/choices.ts';
import { FLAGS } from '../shared/query.ts';
import type { SortKey } from '../shared/requests.ts';
import { formatCount } from '../shared/wording.ts';
import {
  duration,
  median,
  percentile,
  secondsOf,
  type Bench,
  type Benchmark,
  type Figure,
} from './benchmark.ts';
import { chance, pick, QUALITIES, THINGS, writeTree } from './generated-models.ts';
import { largeLibrary, libraryOfRows } from './large-library.ts';
import { serve, type ServedLibrary } from './served-library.ts';

const PAGE = 60;
const SEARCHES_PER_ROUND = 60;
const TYPING_MS = 30;
const INDEXED_MEANWHILE = 20_000;

export const search: Benchmark = async (bench) => {
  const count = bench.scaled(100_000);
  return measure(bench, await largeLibrary(count), count, [50, 100]);
};

export const million: Benchmark = async (bench) => {
  const count = bench.scaled(1_000_000);
  return measure(bench, await libraryOfRows(count), count, []);
};

async function measure(
  { folder, rounds }: Bench,
  original: string,
  count: number,
  [idleLimit, busyLimit]: number[],
): Promise<Figure[]> {
  const [library, newcomers] = [join(folder, 'library'), join(folder, 'new')];
  const searches = rounds * SEARCHES_PER_ROUND;
  cpSync(original, library, { recursive: true });
  writeTree(newcomers, INDEXED_MEANWHILE, count);
  await using engine = await serve(library);
  await engine.index();
  const assets = `${formatCount(count)} assets`;
  const idle = await timeSearches(engine, (done) => done < searches, 0);

  await answer(engine.api.roots.$post({ json: { path: newcomers } }));
  await sleep(1000);
  const last = count + INDEXED_MEANWHILE;
  const goesOn = async (done: number): Promise<boolean> =>
    done < searches && !(await isRead(engine, last));
  const busy = await timeSearches(engine, goesOn, searches);
  return [
    ...figuresOf(idle, `${assets}, idle`, idleLimit),
    ...figuresOf(busy, `${assets}, indexing`, busyLimit),
  ];
}

/** Asking for its card would move it to the front of the queue. */
async function isRead({ api }: ServedLibrary, id: number): Promise<boolean> {
  const response = await api.assets[':id'].$get({ param: { id: String(id) } });
  const { status } = await response.json();
  return response.status === 200 && status !== 'pending';
}

/** Seconds, by a description of each search. */
type Times = Map<string, number>;

async function timeSearches(
  engine: ServedLibrary,
  goesOn: (done: number) => boolean | Promise<boolean>,
  first: number,
): Promise<[pages: Times, filters: Times]> {
  const [pages, filters] = [new Map<string, number>(), new Map<string, number>()];
  for (let serial = first; await goesOn(serial - first); serial++) {
    const [query, sort] = [queryOf(serial), sortOf(serial)];
    const title = `"${query}" by ${sort} (${serial})`;
    const showPage = async (): Promise<unknown> =>
      engine.cards((await engine.find(query, sort)).subarray(0, PAGE));
    pages.set(title, await secondsOf(showPage));
    filters.set(
      title,
      await secondsOf(() => answer(engine.api.filters.$get({ query: { query } }))),
    );
    await sleep(TYPING_MS);
  }
  return [pages, filters];
}

function figuresOf([pages, filters]: Times[], setting: string, atMost?: number): Figure[] {
  const figure = (work: string, times: Times): Figure => {
    const seconds = [...times.values()];
    const [[slowest, longest]] = [...times].sort((a, b) => b[1] - a[1]);
    const detail = `${times.size} searches, median ${duration(median(seconds))}, slowest ${duration(longest)}: ${slowest}`;
    const value = percentile(seconds, 0.95) * 1000;
    return { work: `${work}, p95, ${setting}`, value, unit: ' ms', atMost, detail };
  };
  return [figure('Search with its first page', pages), figure('Filter counts', filters)];
}

/** Every kind of term, and words as they are while being typed. */
function queryOf(serial: number): string {
  const [thing, quality] = [pick(THINGS, serial, 40), pick(QUALITIES, serial, 41)];
  const number = Math.ceil(chance(serial, 42) * 40);
  const queries = [
    '',
    ...[1, 2, 3, 4].map((letters) => thing.slice(0, letters)),
    thing,
    `${quality} ${thing}`,
    `"${quality} ${thing}"`,
    `${thing} OR ${quality}`,
    `-${thing}`,
    `format:${pick(['cob', 'obj', 'stl', 'scn'], serial, 43)} ${thing}`,
    `tag:${quality}`,
    `chunk:PolH ${quality}`,
    `texture:${thing}`,
    `in:"pack ${number}"`,
    `triangles:>${number}k`,
    `size:<${number}kb`,
    `modified:>${1980 + number}-01-01 rating:>=4`,
    pick(FLAGS, serial, 44),
    'problem:any',
  ];
  return queries[serial % queries.length];
}

/** Half are in the order that the window starts with. */
function sortOf(serial: number): SortKey {
  return chance(serial, 45) < 0.5 ? 'name' : pick(SORT_KEYS, serial, 46);
}
