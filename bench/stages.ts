// Where a worker's time goes in the batch benchmark, once its code is warm.
import { join } from 'node:path';
import { openModel } from '../main/assets/open-model.ts';
import { picturesOf } from '../main/assets/pictures.ts';
import { summarise } from '../main/assets/summary.ts';
import { drawThumbnail } from '../main/assets/thumbnail.ts';
import { convertModel } from '../main/export/convert-model.ts';
import { shapeOf } from '../main/geometry/shape.ts';
import { toThumbnail } from '../main/indexer/jobs.ts';
import { DEFAULT_CONVERSION } from '../shared/conversion.ts';
import { assimpBatch } from './assimp-batch.ts';
import type { Benchmark } from './benchmark.ts';
import { multiply, sharedModels } from './corpus.ts';

const FILES = 480;
const CONVERSION = { ...DEFAULT_CONVERSION, animation: false };

export const stages: Benchmark = async ({ folder, scaled }) => {
  const count = scaled(FILES);
  const files = multiply(await sharedModels(), count * 2, join(folder, 'models'));
  await timeStages(files.slice(0, count));
  const milliseconds = await timeStages(files.slice(count));
  const peer = await assimpBatch(['glb', folder], files.slice(count));
  milliseconds.set("libassimp's whole conversion", peer * 1000);
  return Array.from(milliseconds, ([work, sum]) => ({ work, value: sum / count, unit: ' ms' }));
};

async function timeStages(files: string[]): Promise<Map<string, number>> {
  const sums = new Map<string, number>();
  const timed = async <T>(stage: string, work: () => T | Promise<T>): Promise<T> => {
    const start = performance.now();
    const result = await work();
    sums.set(stage, (sums.get(stage) ?? 0) + performance.now() - start);
    return result;
  };
  for (const file of files) {
    const opened = await timed('Read, and find textures', () => openModel(file));
    const { model, textures } = opened;
    // The later stages find them in the cache.
    await timed('Decode textures', () => [...textures.keys()].map(picturesOf(opened, 'pixels')));
    await timed('Export: bake and write GLB', () => convertModel(opened, 'glb', 'a', CONVERSION));
    await timed('Index: summary and shape', () => [summarise(opened), shapeOf(model)]);
    const pixels = await timed('Index: bake and draw', () => drawThumbnail(opened, 256));
    await timed('Index: encode WebP', () => toThumbnail(pixels));
  }
  return sums;
}
