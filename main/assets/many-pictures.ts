// A scan may have dozens of pictures of 8,192 pixels, and each takes 650 MB as it is decoded. The
// codecs give their part back only between tasks, so such pictures are taken in one at a time.
import { setImmediate as nextTask } from 'node:timers/promises';
import type { ReferenceRole } from '../../shared/model.ts';
import { asFileOnly } from '../images/deferred-picture.ts';
import type { Size } from '../images/image-format.ts';
import type { Picture, Use } from '../images/picture.ts';
import { halve } from '../images/pixels.ts';
import { shrink } from '../images/shrink.ts';
import type { Pictures } from '../scene/paint.ts';
import { measurePicture } from '../textures/load-picture.ts';
import type { OpenedModel } from './open-model.ts';
import { decodeReference, picturesOf } from './pictures.ts';

/** Pictures with no more between them are simply decoded and kept. */
const FEW_PIXELS = 32 * 1024 ** 2;

const DRAWN: ReferenceRole[] = ['color', 'opacity', 'emissive', 'roughness', 'metallic'];
const DETAIL: ReferenceRole[] = ['normal', 'bump', 'occlusion'];

export interface PictureNeeds {
  use: Use;
  withoutDetail?: boolean;
  /** Where there are many, the largest are shrunk to these: for all together, and for each. */
  mostPixels?: number;
  longestSide?: number;
}

/** How many pixels of textures are ample for a square picture of that side. */
export function pixelsToDraw(side: number): number {
  return Math.min(8 * FEW_PIXELS, Math.max(FEW_PIXELS, 128 * side ** 2));
}

/** As `picturesOf`, in bounded memory. */
export async function picturesFor(
  opened: OpenedModel,
  needs: PictureNeeds,
): Promise<{ pictures: Pictures; areMany: boolean }> {
  const { use, withoutDetail, mostPixels = Infinity, longestSide = Infinity } = needs;
  const others = picturesOf(opened, use);
  const sizes = sizesOf(opened, withoutDetail ? DRAWN : [...DRAWN, ...DETAIL]);
  if (pixelsWithin(sizes, Infinity) <= FEW_PIXELS) return { pictures: others, areMany: false };

  const side = Math.min(longestSide, sideFor(sizes, mostPixels));
  const lightened = (reference: number): Picture | undefined => {
    const whole = decodeReference(opened, reference, use);
    return whole && (use === 'file' ? asFileOnly(shrink(whole, side)) : toDraw(whole, side));
  };
  const taken = new Map<number, Picture | undefined>();
  for (const reference of sizes.keys()) {
    taken.set(reference, lightened(reference));
    await nextTask();
  }
  const pictures: Pictures = (it) => (taken.has(it) ? taken.get(it) : others(it));
  return { pictures, areMany: true };
}

/** Halving is several times as fast, and is what the rasteriser would do. */
function toDraw({ name, pixels }: Picture, side: number): Picture {
  while (Math.max(pixels.width, pixels.height) >= 2 * side) pixels = halve(pixels);
  return shrink({ name, pixels }, side);
}

/** By reference. A lone picture is not worth measuring. */
function sizesOf({ model, textures }: OpenedModel, roles: ReferenceRole[]): Map<number, Size> {
  const sizes = new Map<number, Size>();
  const wanted = [...textures.entries()].filter(
    ([, { role, problem, unused }]) => roles.includes(role) && !unused && problem === undefined,
  );
  for (const [reference, { image, path }] of wanted.length > 1 ? wanted : []) {
    const size = image === undefined ? path && measurePicture(path) : model.images[image];
    if (size) sizes.set(reference, size);
  }
  return sizes;
}

function sideFor(sizes: Map<number, Size>, mostPixels: number): number {
  if (pixelsWithin(sizes, Infinity) <= mostPixels) return Infinity;
  let side = 2 ** 16;
  while (side > 1 && pixelsWithin(sizes, side) > mostPixels) side /= 2;
  return side;
}

function pixelsWithin(sizes: Map<number, Size>, side: number): number {
  return sizes.values().reduce((sum, { width, height }) => {
    return sum + width * height * Math.min(1, side / Math.max(width, height)) ** 2;
  }, 0);
}
