import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { toFailure, type Warning } from '../../shared/problem.ts';
import type { ExportedFile, SavedImage } from '../../shared/reports.ts';
import { openModel } from '../assets/open-model.ts';
import { withoutExtension } from '../files/names.ts';
import { writeWholeFile } from '../files/write-file.ts';
import { encodePng } from '../images/codecs.ts';
import { defineJob } from '../workers/job.ts';
import { OutputNames } from './output-names.ts';

const EXPORT_BAKE_SIZE = 1024;

interface ExportInput {
  source: string;
  output: string;
  replace: boolean;
  animation: boolean;
}

export const exportModel = defineJob(
  'export',
  async (input: ExportInput): Promise<ExportedFile> => {
    const { source, output, replace, animation } = input;
    const exists: Warning = { code: 'output-exists', message: `${output} exists, and was kept.` };
    const skipped: ExportedFile = { source, status: 'skipped', outputs: [], warnings: [exists] };
    if (!replace && existsSync(output)) return skipped;

    const { convertToGlb } = await import('./convert.ts');
    const options = { animation, bakeSize: EXPORT_BAKE_SIZE };
    const { bytes, warnings } = await convertToGlb(await openModel(source), options);
    if (!writeWholeFile(output, bytes, replace)) return skipped;
    return { source, status: 'done', outputs: [output], warnings };
  },
);

interface ImagesInput {
  source: string;
  folder: string;
}

/** Never replaces a file: a name that is taken gets a number. */
export const saveImages = defineJob('save-images', async ({ source, folder }: ImagesInput) => {
  const { model } = await openModel(source);
  const names = new OutputNames();
  const images: SavedImage[] = [];
  const warnings = model.warnings.filter(({ code }) => code === 'damaged');
  for (const image of model.images) {
    let png: Buffer;
    try {
      png = encodePng(image.decode());
    } catch (error) {
      warnings.push({ code: 'damaged', message: toFailure(error).message });
      continue;
    }
    const label = withoutExtension(image.name.split(/[\\/]/).at(-1) ?? '') || image.source;
    const stem = `${withoutExtension(basename(source))}-${label}`;
    let path: string;
    do path = names.claim(folder, stem, '.png');
    while (!writeWholeFile(path, png, false));
    images.push({
      file: source,
      source: image.source,
      width: image.width,
      height: image.height,
      path,
    });
  }
  return { images, warnings };
});
