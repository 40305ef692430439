import type { Pixels } from '../../shared/model.ts';
import { buildScene } from '../scene/build-scene.ts';
import { fitPicture } from '../thumbnails/fit-picture.ts';
import { rasterise } from '../thumbnails/rasterise.ts';
import type { OpenedModel } from './open-model.ts';
import { picturesOf } from './pictures.ts';

/** The model, or else its embedded picture. Gives nothing for a file with neither. */
export function drawThumbnail(opened: OpenedModel, size: number): Pixels | undefined {
  const bakeSize = Math.min(2048, size * 1.5);
  const scene = buildScene(opened.model, { pictures: picturesOf(opened), bakeSize });
  const [embedded] = opened.model.images;
  return rasterise(scene, size) ?? (embedded && fitPicture(embedded.decode(), size));
}
