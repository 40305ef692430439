import { basename, extname, resolve } from 'node:path';
import type { Pixels } from '../../shared/model.ts';
import { toFailure, VitrineError, type Warning } from '../../shared/problem.ts';
import { drawOwnPicture, drawThumbnail } from '../assets/thumbnail.ts';
import { realPath } from '../files/stats.ts';
import { encodePng } from '../images/codecs.ts';
import { openAsset, type AssetFile } from '../library/open-asset.ts';
import { leadsToModel, writeChosenFile } from './chosen-file.ts';
import { consultedLibrary } from './consulted-library.ts';
import { onOneFile } from './one-file.ts';
import { print, printJson, printProblem, UsageError, type GlobalOptions } from './terminal.ts';

export function thumbnail(
  file: string,
  options: GlobalOptions & { out: string; size: number },
): Promise<number> {
  const output = resolve(options.out);
  if (leadsToModel(output) || realPath(output) === realPath(resolve(file))) {
    throw new UsageError(`--out would put a PNG in the place of the model ${output}.`);
  }
  return onOneFile(file, options, async (path) => {
    const library = await consultedLibrary(options);
    const { pixels, warnings } = await draw({ path, library }, options.size);
    if (!/^(\.png)?$/i.test(extname(output))) {
      const message = `${basename(output)} is a PNG, whatever its name says.`;
      warnings.push({ code: 'approximated', message });
    }
    const mayPrint = writeChosenFile(output, encodePng(pixels)) === 'file';

    if (options.json && mayPrint) return printJson({ path, output, size: options.size, warnings });
    for (const warning of warnings) printProblem(path, warning);
    if (mayPrint) print(output);
  });
}

/** A file that can't be read may still hold a picture of itself. */
async function draw(
  file: AssetFile,
  size: number,
): Promise<{ pixels: Pixels; warnings: Warning[] }> {
  try {
    const opened = await openAsset(file);
    const pixels = await drawThumbnail(opened, size);
    if (!pixels) throw new VitrineError('nothing-to-draw', 'The file has nothing to draw.');
    const unreadable = opened.textures.flatMap(({ problem }): Warning[] =>
      problem ? [{ code: 'texture-unreadable', message: problem }] : [],
    );
    return { pixels, warnings: [...opened.model.warnings, ...unreadable] };
  } catch (error) {
    const pixels = drawOwnPicture(error, size);
    if (!pixels) throw error;
    const message = `This is the picture that is stored in the file. ${toFailure(error).message}`;
    return { pixels, warnings: [{ code: 'unsupported', message }] };
  }
}
