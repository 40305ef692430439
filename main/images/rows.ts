// For decoders that give a picture a row at a time, so that neither it nor its file is held whole.
import type { Pixels } from '../../shared/model.ts';
import type { ByteSource } from '../files/byte-source.ts';
import { span, type Size } from './image-format.ts';
import { fromWords } from './palette.ts';
import { isReducible, Reducer } from './reducer.ts';

export const PIECE_BYTES = 256 * 1024;

/** RGBA pixels, in the file's order. Each row may take the place of the one before. */
export type Rows = IteratorObject<Uint32Array, void>;

export interface RowOrder extends Size {
  fromBottom?: boolean;
}

/** Halves the picture as its rows come. */
export function gatherRows(rows: Rows, order: RowOrder, halvings = 0): Pixels {
  if (halvings === 0 || !isReducible(order)) return stacked(rows, order);
  const reducer = new Reducer(order, 4, halvings);
  // Halving leaves out the odd rows at the bottom.
  for (const row of rows.drop(order.fromBottom ? order.height % reducer.cell.height : 0)) {
    reducer.add(new Uint8Array(row.buffer, row.byteOffset, row.byteLength));
  }
  if (!order.fromBottom) return reducer.pixels;
  const { width, height, data } = reducer.pixels;
  return stacked(rowsOf(new Uint32Array(data.buffer), width), { ...order, width, height });
}

function stacked(rows: Rows, { width, height, fromBottom }: RowOrder): Pixels {
  const words = new Uint32Array(width * height);
  let y = 0;
  for (const row of rows) words.set(row, (fromBottom ? height - ++y : y++) * width);
  return fromWords({ width, height }, words);
}

export function* rowsOf(words: Uint32Array, width: number): Rows {
  for (let at = 0; at < words.length; at += width) yield words.subarray(at, at + width);
}

/** So many rows that are stored one after another. A file that is too short is refused at once. */
export function storedRows(
  file: ByteSource,
  start: number,
  rowBytes: number,
  count: number,
): Generator<Buffer> {
  if (start + rowBytes * count > file.length) throw new RangeError('The file ends early');
  const perPiece = Math.ceil(PIECE_BYTES / rowBytes);
  return (function* () {
    for (let y = 0; y < count; y += perPiece) {
      const piece = span(file, start + y * rowBytes, Math.min(perPiece, count - y) * rowBytes);
      for (let at = 0; at < piece.length; at += rowBytes) yield piece.subarray(at, at + rowBytes);
    }
  })();
}
