import { globSync, mkdtempDisposableSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { DATABASE_FILE } from '../main/library/location.ts';
import { CACHE_FILE } from '../main/library/picture-cache.ts';
import type { IndexReport } from '../shared/reports.ts';
import { formatCount } from '../shared/wording.ts';
import { median, timeRatio, type Benchmark, type Figure } from './benchmark.ts';
import { runCommand, vitrine } from './command.ts';
import { multiply, sharedModels } from './corpus.ts';
import { largeTree } from './large-library.ts';

/** A few generated files are damaged on purpose. A file that fails costs next to nothing. */
const MOST_FAILED = 0.02;

interface FirstIndex {
  seconds: number;
  peakBytes: number;
  libraryBytes: number;
}

/** The large index takes minutes, so it runs once, between runs of the small one. */
export const growth: Benchmark = async ({ folder, scaled, rounds }) => {
  const [few, many] = [scaled(10_000), scaled(100_000)];
  const indexOf = async (count: number): Promise<FirstIndex> =>
    firstIndex(folder, await largeTree(count), count);
  const small = [await indexOf(few)];
  const large = await indexOf(many);
  while (small.length < rounds) small.push(await indexOf(few));
  const work = `First index of ${formatCount(many)} files, against ${formatCount(few)}`;
  return [
    { work, atMost: 12, ...timeRatio(large.seconds, median(small.map((it) => it.seconds))) },
    ...costsOf(large, many, 'generated'),
  ];
};

export const footprint: Benchmark = async ({ folder, scaled }) => {
  const [tree, count] = [join(folder, 'models'), scaled(1000)];
  multiply(await sharedModels(), count, tree);
  return costsOf(await firstIndex(folder, tree, count), count, 'real');
};

async function firstIndex(folder: string, tree: string, count: number): Promise<FirstIndex> {
  using library = mkdtempDisposableSync(join(folder, 'library-'));
  const command = vitrine('index', tree, '--json', '--library', library.path);
  const { stdout, ...run } = await runCommand(command, { measuresMemory: true, mayFail: true });
  const { added, failed } = JSON.parse(stdout) as IndexReport;
  if (added !== count || failed > count * MOST_FAILED) {
    throw new Error(`${added} of ${count} files were indexed, and ${failed} failed.`);
  }
  const sizes = globSync(join(library.path, '**')).map((it) => statSync(it).size);
  return {
    ...run,
    libraryBytes: sizes.reduce((sum, size) => sum + size, sharedBytes(library.path)),
  };
}

/** Copies of a model look alike and share a thumbnail, which different models would not. */
function sharedBytes(library: string): number {
  const db = new Database(join(library, DATABASE_FILE), { readonly: true });
  db.prepare('ATTACH ? AS cache').run(join(library, CACHE_FILE));
  const sql = `SELECT total((users - 1) * length(bytes)) FROM cache.pictures
    JOIN (SELECT thumbnail AS key, count(*) AS users FROM readings GROUP BY 1) USING (key)`;
  const bytes = db.prepare(sql).pluck().get() as number;
  db.close();
  return bytes;
}

function costsOf({ peakBytes, libraryBytes }: FirstIndex, count: number, kind: string): Figure[] {
  const files = `${formatCount(count)} ${kind} files`;
  return [
    { work: `Peak memory, indexing ${files}`, value: peakBytes / 1e6, unit: ' MB', atMost: 600 },
    {
      work: `Library per asset, ${files}`,
      value: libraryBytes / count / 1e3,
      unit: ' KB',
      atMost: 20,
    },
  ];
}
