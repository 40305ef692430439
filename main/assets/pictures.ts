import { once } from '../../shared/once.ts';
import { toFailure } from '../../shared/problem.ts';
import { pictureOf } from '../images/embedded-image.ts';
import type { Picture } from '../images/picture.ts';
import type { Pictures } from '../scene/paint.ts';
import { loadPicture } from '../textures/load-picture.ts';
import type { OpenedModel } from './open-model.ts';

/**
 * Opens each picture when it is first asked for. If it can't be decoded, its texture's report says
 * why. One whose report already has a problem is not opened. A picture that is to be `passed on`
 * may be checked only as far as its headers.
 */
export function picturesOf(
  { model, textures }: OpenedModel,
  use: 'drawn' | 'passed on' = 'drawn',
): Pictures {
  const opened = new Map<number, Picture | undefined>();
  const ready = (picture: Picture): Picture =>
    use === 'drawn' ? { ...picture, pixels: picture.pixels } : picture;
  const open = (reference: number): Picture | undefined => {
    const { reference: name, image, path, problem } = textures[reference];
    if (problem !== undefined) return undefined;
    try {
      if (image !== undefined) return ready(pictureOf(model.images[image], name));
      return path === undefined ? undefined : ready(loadPicture(path));
    } catch (error) {
      textures[reference].problem = toFailure(error).message;
      return undefined;
    }
  };
  return (reference) => once(opened, reference, () => open(reference));
}
