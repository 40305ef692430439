import { basename } from 'node:path';
import { readWholeFile } from '../main/files/read-file.ts';
import { readModel } from '../main/formats/registry.ts';
import { assimpBatch } from './assimp-batch.ts';
import { geometricMean, itemByItem, rounded, secondsOf, type Benchmark } from './benchmark.ts';
import { sharedModels } from './corpus.ts';

/** Each sample reads a file this often, from the disk's cache each time. */
const READS = 100;

export const read: Benchmark = async ({ scaled, rounds }) => {
  const models = await sharedModels();
  const repeated = (file: string): string[] => Array<string>(scaled(READS)).fill(file);
  await readAll(models.flatMap(repeated));

  const [ours, theirs] = await itemByItem(rounds, models, [
    (file) => secondsOf(() => readAll(repeated(file))),
    (file) => assimpBatch(['read'], repeated(file)),
  ]);
  const ratios = new Map(models.map((file, at) => [basename(file), ours[at] / theirs[at]]));
  const sorted = [...ratios].sort(([, a], [, b]) => a - b);
  const [best, worst] = [sorted[0], sorted[sorted.length - 1]].map(
    ([name, ratio]) => `${rounded(ratio)}x (${name})`,
  );
  return [
    {
      work: 'Read a file, against libassimp',
      value: geometricMean([...ratios.values()]),
      unit: 'x',
      atMost: 1,
      detail: `${models.length} files, from ${best} to ${worst}`,
    },
  ];
};

async function readAll(files: string[]): Promise<void> {
  for (const file of files) {
    await readModel(readWholeFile(file), {
      name: basename(file),
      companion: () => undefined,
      lacks() {},
    });
  }
}
