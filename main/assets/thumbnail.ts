import type { EmbeddedImage, Pixels } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import { UnreadModel } from '../formats/reader.ts';
import { buildScene } from '../scene/build-scene.ts';
import { fitPicture } from '../thumbnails/fit-picture.ts';
import { rasterise } from '../thumbnails/rasterise.ts';
import type { OpenedModel } from './open-model.ts';
import { picturesOf } from './pictures.ts';

/** The model, or else its embedded picture. Gives nothing for a file with neither. */
export function drawThumbnail(opened: OpenedModel, size: number): Pixels | undefined {
  const bakeSize = Math.min(2048, size * 1.5);
  const scene = buildScene(opened.model, {
    pictures: picturesOf(opened, 'pixels'),
    bakeSize,
    withoutDetail: true,
  });
  return rasterise(scene, size, opened.view) ?? firstWholePicture(opened.model.images, size);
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
