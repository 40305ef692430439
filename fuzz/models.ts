import { crc32 } from 'node:zlib';
import { zipSync } from 'fflate';
import type { OpenedModel } from '../main/assets/open-model.ts';
import { inspectModel } from '../main/assets/summary.ts';
import { drawOwnPicture, drawThumbnail } from '../main/assets/thumbnail.ts';
import { convertToGlb } from '../main/export/to-glb.ts';
import { readModel } from '../main/formats/registry.ts';
import type { Model } from '../shared/model.ts';
import { VitrineError } from '../shared/problem.ts';
import { splitFiles } from './corpus.ts';
import { isSlowToDecode } from './pictures.ts';

/** Drawing and exporting cost many times what reading does, so one input in so many gets them. */
const DRAWN_ONE_IN = 8;
const SIDE = 16;

/** Does all that the product does with a model, the lazy parts included. */
export async function tryModel(name: string, input: Buffer): Promise<void> {
  const [bytes, ...companions] = splitFiles(input);
  const companion = (): { bytes: Buffer; folder: string } | undefined => {
    const next = companions.shift();
    return next && { bytes: next, folder: '' };
  };
  const model = await readModel(bytes, { name, companion, lacks: () => {} }).catch(
    (error: unknown) => {
      drawOwnPicture(error, SIDE);
      throw error;
    },
  );
  const opened = withoutFiles(name, model);
  inspectModel(opened, true);
  if (model.images.some(isSlowToDecode)) return;
  for (const image of model.images) unlessRefused(() => image.decode());
  if (crc32(input) % DRAWN_ONE_IN !== 0) return;
  await drawThumbnail(opened, SIDE);
  await convertToGlb(opened, { animation: true, bakeSize: SIDE });
}

/** The parts are changed before they are packed, since a checksum would stop any change after. */
export function tryPackage(name: string, input: Buffer): Promise<void> {
  const parts = splitFiles(input).map((part): [string, Buffer] => {
    const end = part.indexOf('\n');
    return [part.toString('utf8', 0, Math.min(end, 200)), part.subarray(end + 1)];
  });
  return tryModel(name, Buffer.from(zipSync(Object.fromEntries(parts), { level: 0, mtime: 1e12 })));
}

export function unlessRefused(attempt: () => unknown): void {
  try {
    attempt();
  } catch (error) {
    if (!(error instanceof VitrineError)) throw error;
  }
}

function withoutFiles(path: string, model: Model): OpenedModel {
  const textures = model.references.map(({ path: reference, role, image }) => {
    return {
      reference,
      role,
      image,
      status: image === undefined ? 'missing' : 'embedded',
    } as const;
  });
  return { path, model, companions: [], textures };
}
