// The library decodes only at full size, and holds the picture twice to do so.
import { pipeline, Readable } from 'node:stream';
import { createInflate } from 'node:zlib';
import type { Pixels } from '../../../shared/model.ts';
import type { ByteSource } from '../../files/byte-source.ts';
import type { Size } from '../image-format.ts';
import { isReducible, Reducer } from '../reducer.ts';
import { PIECE_BYTES } from '../rows.ts';
import { pngChunks } from './chunks.ts';
import { unfilter } from './unfilter.ts';

const PALETTE = 3;
const CHANNELS_BY_TYPE: Partial<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/**
 * Halves the picture as it is read. Gives nothing for what is left to the library: interlace,
 * samples of under a byte, a clear colour, and damage, some of which it forgives.
 */
export async function decodeByRows(
  file: ByteSource,
  size: Size,
  halvings: number,
): Promise<Pixels | undefined> {
  const [depth, type, , , isInterlaced] = file.subarray(24, 29);
  const channels = CHANNELS_BY_TYPE[type];
  const alphas = tableOf(file, 'tRNS');
  const palette = type === PALETTE ? paletteOf(tableOf(file, 'PLTE'), alphas) : undefined;
  const isPlain = type === PALETTE ? palette && depth === 8 : !alphas && [8, 16].includes(depth);
  if (!channels || !isPlain || isInterlaced || !isReducible(size)) return undefined;

  const sampleBytes = depth / 8;
  const reducer = new Reducer(size, palette ? 4 : channels, halvings);
  const colors = new Int32Array(size.width);
  let [above, row] = [0, 1].map(() => new Uint8Array((size.width + 1) * channels));
  const takeRow = (stored: Uint8Array): void => {
    unfilter(stored, sampleBytes, channels, above, row);
    const samples = row.subarray(channels);
    if (palette) for (let x = 0; x < colors.length; x++) colors[x] = palette[samples[x]];
    reducer.add(palette ? new Uint8Array(colors.buffer) : samples);
    [above, row] = [row, above];
  };
  const rowBytes = 1 + size.width * channels * sampleBytes;
  const isWhole = await inflateRows(file, rowBytes, size.height, takeRow).catch(() => false);
  return isWhole ? reducer.pixels : undefined;
}

/** The tables that describe the rows come before them. */
function tableOf(file: ByteSource, name: string): Buffer | undefined {
  const chunk = pngChunks(file).find((it) => it.name === name || it.name === 'IDAT');
  return chunk?.name === name ? file.subarray(chunk.start, chunk.end) : undefined;
}

/** As RGBA in one number. A colour that it lacks is black. */
function paletteOf(colors: Buffer | undefined, alphas: Buffer | undefined): Int32Array | undefined {
  if (!colors) return undefined;
  const bytes = Uint8Array.from({ length: 256 * 4 }, (_, at) =>
    at % 4 === 3 ? (alphas?.[at >> 2] ?? 255) : colors[(at >> 2) * 3 + (at % 4)],
  );
  return new Int32Array(bytes.buffer);
}

/** Gives whether there were so many. */
async function inflateRows(
  file: ByteSource,
  rowBytes: number,
  rowCount: number,
  take: (stored: Uint8Array) => void,
): Promise<boolean> {
  await using packed = Readable.from(packedPieces(file), { highWaterMark: 1 });
  // The loop below meets any error.
  const inflater = pipeline(packed, createInflate({ chunkSize: PIECE_BYTES }), () => undefined);

  const stored = Buffer.alloc(rowBytes);
  let filled = 0;
  for await (const piece of inflater as AsyncIterable<Buffer>) {
    for (let at = 0; at < piece.length;) {
      const copied = piece.copy(stored, filled, at);
      at += copied;
      filled = (filled + copied) % rowBytes;
      if (filled > 0) continue;
      take(stored);
      if (--rowCount === 0) return true;
    }
  }
  return false;
}

/** Encoders write anything from one chunk for all the rows to one for each few kilobytes. */
function* packedPieces(file: ByteSource): Generator<Buffer> {
  const parts: Buffer[] = [];
  let length = 0;
  for (const { start, end } of pngChunks(file).filter(({ name }) => name === 'IDAT')) {
    for (let at = start; at < end; at += PIECE_BYTES) {
      const part = file.subarray(at, Math.min(end, at + PIECE_BYTES));
      parts.push(part);
      length += part.length;
      if (length < PIECE_BYTES) continue;
      yield Buffer.concat(parts.splice(0));
      length = 0;
    }
  }
  yield Buffer.concat(parts);
}
