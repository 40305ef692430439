import type { Conversion, ConversionFormat } from '../../shared/conversion.ts';
import type { Warning } from '../../shared/problem.ts';
import type { OpenedModel } from '../assets/open-model.ts';
import { convertToGlb } from './convert.ts';

const BAKE_SIZE = 1024;

export interface OutputFile {
  /** From the folder of the model's own file, with forward slashes. */
  path: string;
  bytes: Uint8Array;
}

export interface Converted {
  /**
   * First the model's own file, `STEM.FORMAT`, then any `STEM.bin` or `STEM.mtl`, then textures.
   * Those are `textures/NAME-HASH.png` or `.jpg`, so that two with one name have the same bytes.
   */
  files: OutputFile[];
  warnings: Warning[];
}

export async function convertModel(
  opened: OpenedModel,
  format: ConversionFormat,
  stem: string,
  { animation }: Conversion,
): Promise<Converted> {
  const { bytes, warnings } = await convertToGlb(opened, { animation, bakeSize: BAKE_SIZE });
  return { files: [{ path: `${stem}.${format}`, bytes }], warnings };
}
