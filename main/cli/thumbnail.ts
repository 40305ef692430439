import { resolve } from 'node:path';
import { VitrineError } from '../../shared/problem.ts';
import { openModel } from '../assets/open-model.ts';
import { drawThumbnail } from '../assets/thumbnail.ts';
import { writeWholeFile } from '../files/write-file.ts';
import { mayBeModel } from '../formats/registry.ts';
import { encodePng } from '../images/codecs.ts';
import { onOneFile } from './one-file.ts';
import { print, printJson, printProblem, UsageError, type GlobalOptions } from './terminal.ts';

export function thumbnail(
  file: string,
  options: GlobalOptions & { out: string; size: number },
): Promise<number> {
  const output = resolve(options.out);
  if (mayBeModel(output) || output === resolve(file)) {
    throw new UsageError(`--out would put a PNG in the place of the model ${output}.`);
  }
  return onOneFile(file, options, async (path) => {
    const opened = await openModel(path);
    const pixels = drawThumbnail(opened, options.size);
    if (!pixels) throw new VitrineError('nothing-to-draw', 'The file has nothing to draw.');
    writeWholeFile(output, encodePng(pixels), true);

    const { warnings } = opened.model;
    if (options.json) return printJson({ path, output, size: options.size, warnings });
    for (const warning of warnings) printProblem(path, warning);
    print(output);
  });
}
