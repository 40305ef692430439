// Where a worker's time goes in the batch benchmark, once its code is warm.
import { join } from 'node:path';
import { openModel, type OpenedModel } from '../main/assets/open-model.ts';
import { picturesOf } from '../main/assets/pictures.ts';
import { summarise } from '../main/assets/summary.ts';
import { drawThumbnail } from '../main/assets/thumbnail.ts';
import { convertModel } from '../main/export/convert-model.ts';
import { shapeOf } from '../main/geometry/shape.ts';
import type { Use } from '../main/images/picture.ts';
import { toThumbnail } from '../main/indexer/jobs.ts';
import { DEFAULT_CONVERSION } from '../shared/conversion.ts';
import { assimpBatch } from './assimp-batch.ts';
import type { Benchmark } from './benchmark.ts';
import { multiply, sharedModels } from './corpus.ts';

const FILES = 480;
const CONVERSION = { ...DEFAULT_CONVERSION, animation: false };

export const stages: Benchmark = async ({ folder, scaled }) => {
  const count = scaled(FILES);
  const files = multiply(await sharedModels(), count * 3, join(folder, 'models'));
  // Each pass has its own copies, so that it finds no texture of another's in the cache.
  const [warmUp, exported, indexed] = [0, 1, 2].map((it) =>
    files.slice(it * count, (it + 1) * count),
  );
  await timeStages(warmUp, warmUp);
  const milliseconds = await timeStages(exported, indexed);
  const peer = await assimpBatch(['glb', folder], exported);
  milliseconds.set("libassimp's whole conversion", peer * 1000);
  return Array.from(milliseconds, ([work, sum]) => ({ work, value: sum / count, unit: ' ms' }));
};

async function timeStages(exported: string[], indexed: string[]): Promise<Map<string, number>> {
  const sums = new Map<string, number>();
  const timed = async <T>(stage: string, work: () => T | Promise<T>): Promise<T> => {
    const start = performance.now();
    const result = await work();
    sums.set(stage, (sums.get(stage) ?? 0) + performance.now() - start);
    return result;
  };
  // The later stages find the pictures in the cache.
  const load = (opened: OpenedModel, use: Use): unknown =>
    [...opened.textures.keys()].map(picturesOf(opened, use));
  for (const file of exported) {
    const opened = await timed('Export: read, and find textures', () => openModel(file));
    await timed('Export: check textures', () => load(opened, 'file'));
    await timed('Export: bake and write GLB', () => convertModel(opened, 'glb', 'a', CONVERSION));
  }
  for (const file of indexed) {
    const opened = await timed('Index: read, and find textures', () => openModel(file));
    await timed('Index: decode textures', () => load(opened, 'pixels'));
    await timed('Index: summary and shape', () => [summarise(opened), shapeOf(opened.model)]);
    const pixels = await timed('Index: bake and draw', () => drawThumbnail(opened, 256));
    await timed('Index: encode WebP', () => toThumbnail(pixels));
  }
  return sums;
}
