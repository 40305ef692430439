import type { EmbeddedImage, Model, Pixels } from '../../shared/model.ts';
import type { View } from '../../shared/orientation.ts';
import { VitrineError } from '../../shared/problem.ts';
import { UnreadModel } from '../formats/reader.ts';
import { buildScene } from '../scene/build-scene.ts';
import type { Pictures } from '../scene/paint.ts';
import { fitPicture } from '../thumbnails/fit-picture.ts';
import { rasterise } from '../thumbnails/rasterise.ts';
import { picturesFor, pixelsToDraw } from './many-pictures.ts';
import type { OpenedModel } from './open-model.ts';

/** The model, or else its embedded picture. Gives nothing for a file with neither. */
export async function drawThumbnail(
  opened: OpenedModel,
  size: number,
): Promise<Pixels | undefined> {
  const mostPixels = pixelsToDraw(size);
  const { pictures } = await picturesFor(opened, {
    use: 'pixels',
    withoutDetail: true,
    mostPixels,
  });
  const { model, view } = opened;
  return drawModel(model, pictures, size, view) ?? firstWholePicture(model.images, size);
}

export function drawModel(
  model: Model,
  pictures: Pictures,
  size: number,
  view?: View,
): Pixels | undefined {
  const bakeSize = Math.min(2048, size * 1.5);
  return rasterise(buildScene(model, { pictures, bakeSize, withoutDetail: true }), size, view);
}

/** The picture of itself that a file holds, given the error with which it was not read. */
export function drawOwnPicture(error: unknown, size: number): Pixels | undefined {
  const preview = error instanceof UnreadModel ? error.preview : undefined;
  return preview && firstWholePicture([preview], size);
}

function firstWholePicture(images: EmbeddedImage[], size: number): Pixels | undefined {
  for (const image of images) {
    try {
      return fitPicture(image.decode(), size);
    } catch (error) {
      // A corrupt picture is reported when it is asked for, and must not fail the whole file.
      if (!(error instanceof VitrineError)) throw error;
    }
  }
  return undefined;
}
