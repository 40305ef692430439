// Work that the window waits for.
import type { ChunkDetails } from '../../shared/api.ts';
import { VitrineError, type Warning } from '../../shared/problem.ts';
import { openModel } from '../assets/open-model.ts';
import { fieldsOf } from '../assets/summary.ts';
import { encodePng, encodeWebp } from '../images/codecs.ts';
import { loadPicture } from '../textures/load-picture.ts';
import { fitPicture } from '../thumbnails/fit-picture.ts';
import { defineJob } from '../workers/job.ts';

const PREVIEW_BAKE_SIZE = 768;
const SWATCH_SIZE = 128;

interface Part {
  path: string;
  index: number;
}

/** The preview is the export itself, with hidden objects too, so that the two can't differ. */
export const previewModel = defineJob(
  'preview',
  async (input: { path: string; animation: boolean }) => {
    const { convertToGlb } = await import('../export/convert.ts');
    const options = {
      animation: input.animation,
      includeHidden: true,
      bakeSize: PREVIEW_BAKE_SIZE,
    };
    return (await convertToGlb(await openModel(input.path), options)).bytes;
  },
);

export const decodeChunk = defineJob(
  'decode-chunk',
  async ({ path, index }: Part): Promise<ChunkDetails> => {
    const { model } = await openModel(path);
    const chunk = partOf(model.chunks, index, 'chunk');
    const warnings: Warning[] = [];
    return { chunk, fields: fieldsOf(model, index, (warning) => warnings.push(warning)), warnings };
  },
);

export const decodeEmbeddedImage = defineJob('decode-image', async ({ path, index }: Part) =>
  encodePng(partOf((await openModel(path)).model.images, index, 'image').decode()),
);

export const drawSwatch = defineJob('draw-swatch', (path: string) =>
  encodeWebp(fitPicture(loadPicture(path).pixels, SWATCH_SIZE)),
);

function partOf<T>(parts: T[], index: number, what: string): T {
  if (index < parts.length) return parts[index];
  throw new VitrineError('not-found', `The file has no ${what} number ${index}.`);
}
