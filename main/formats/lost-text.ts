// A failing disk or a broken download leaves whole blocks of a file as zeros.
import { counted } from '../../shared/wording.ts';
import { asBuffer } from '../files/as-buffer.ts';
import { LineScanner } from './line-scanner.ts';
import type { ModelBuilder } from './model-builder.ts';

/** More than any program pads a name with, and less than any block. */
const SHORTEST_LOSS = Buffer.alloc(256);
const NO_DIGIT = '?'.charCodeAt(0);

/** The first such stretch in `narrowText`. Zeros that run to the end may be padding, and are not one. */
export function findLostText(text: Uint8Array): { offset: number; message: string } | undefined {
  const offset = asBuffer(text).indexOf(SHORTEST_LOSS);
  if (offset < 0) return undefined;
  let end = offset;
  while (text[end] === 0) end++;
  if (text.subarray(end).every((byte) => byte <= 0x20)) return undefined;

  const where = new LineScanner(text).describeLine(offset);
  const message = `The file has ${counted(end - offset, 'zero byte')} in place of its text at ${where}.`;
  return { offset, message };
}

/** Warns of a loss, and joins it to the words that it cuts, so that those pass for no numbers. */
export function withLossMarked(text: Uint8Array, builder: ModelBuilder): Uint8Array {
  const lost = findLostText(text);
  if (!lost) return text;
  builder.warn('damaged', lost.message);
  return text.map((byte) => byte || NO_DIGIT);
}
