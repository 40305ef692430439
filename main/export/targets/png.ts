import { LARGEST_RENDER } from '../../../shared/conversion.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/wording.ts';
import { encodePng } from '../../images/codecs.ts';
import { rasterise } from '../../thumbnails/rasterise.ts';
import { ALL_FEATURES } from './features.ts';
import type { Target } from './target.ts';

export const png: Target = {
  title: 'PNG',
  holds: ALL_FEATURES.filter((feature) => feature !== 'animation'),
  samplesTextures: true,
  write(scene, { stem, conversion: { size } }) {
    if (size > LARGEST_RENDER) {
      const limit = formatCount(LARGEST_RENDER);
      throw new VitrineError('too-large', `A render can be at most ${limit} pixels wide.`);
    }
    const pixels = rasterise(scene, size);
    if (!pixels) throw new VitrineError('nothing-to-draw', 'The file has nothing to draw.');
    return [{ path: `${stem}.png`, bytes: encodePng(pixels) }];
  },
};
