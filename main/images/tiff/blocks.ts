// Where a picture's strips or tiles lie, and how they make its rows.
import { LIMITS } from '../../../shared/limits.ts';
import type { Size } from '../image-format.ts';
import { PIECE_BYTES, rowsOf, type Rows } from '../rows.ts';
import { TAGS, type Directory } from './directory.ts';
import { isCompressed, rowBytesOf } from './samples.ts';

const SEPARATE_PLANES = 2;
/** A tile may overhang a small picture, but no program makes one larger than this to do so. */
const LARGEST_SPARE_TILE = 2048;
/** Room for a compression's tables, which even the smallest block may have. */
const TABLE_BYTES = 4096;

/** Gives the pixels of one strip or tile, from its bytes in each plane. */
export type BlockDecoder = (planes: Buffer[], size: Size & { fullHeight: number }) => Uint32Array;

/** Gives a block's bytes in each plane, or a range of them. */
type BlockReader = (block: number, from?: number, to?: number) => Buffer[];

export function rowsOfBlocks(tags: Directory, size: Size, decodeBlock: BlockDecoder): Rows {
  const isTiled = tags.number(TAGS.tileWidth, 0) > 0;
  const width = isTiled ? tags.number(TAGS.tileWidth, 0) : size.width;
  const height = tags.number(isTiled ? TAGS.tileHeight : TAGS.rowsPerStrip, 0) || size.height;
  const count = Math.ceil(size.width / width) * Math.ceil(size.height / height);
  if (isTiled && overhangsFar(width * height, count, size.width * size.height)) {
    throw new RangeError('An impossible layout');
  }
  const samples = (width * tags.number(TAGS.samplesPerPixel, 1)) / planeCount(tags);
  const rowBytes = rowBytesOf(tags, samples);
  const read = blockReader(tags, isTiled, count, rowBytes * height);
  const fullHeight = Math.min(height, Math.max(size.height, LARGEST_SPARE_TILE));
  const block = { width, height, fullHeight };
  if (isTiled) return tileRows(size, block, (tile) => decodeBlock(read(tile), block));
  if (isCompressed(tags)) {
    return stripRows(size, height, height, (strip, _, rows) =>
      decodeBlock(read(strip), { ...block, height: rows }),
    );
  }
  // An uncompressed picture is often one strip, which is therefore taken in pieces.
  return stripRows(size, height, Math.ceil(PIECE_BYTES / rowBytes), (strip, y, rows) =>
    decodeBlock(read(strip, y * rowBytes, (y + rows) * rowBytes), { ...block, height: rows }),
  );
}

export function planeCount(tags: Directory): number {
  const isPlanar = tags.number(TAGS.planarConfiguration, 1) === SEPARATE_PLANES;
  return isPlanar ? tags.number(TAGS.samplesPerPixel, 1) : 1;
}

function blockReader(
  tags: Directory,
  isTiled: boolean,
  count: number,
  unpackedBytes: number,
): BlockReader {
  const offsets = tags.numbers(isTiled ? TAGS.tileOffsets : TAGS.stripOffsets);
  const lengths = tags.numbers(isTiled ? TAGS.tileByteCounts : TAGS.stripByteCounts);
  const planes = planeCount(tags);
  if (offsets.length < count * planes) throw new RangeError('Too few blocks');
  // Else a block with no length, or a false one, would be read to the end of the file.
  const mostBytes = 2 * unpackedBytes + TABLE_BYTES + Math.ceil(tags.file.length / count);
  return (block, from = 0, to = mostBytes) =>
    Array.from({ length: planes }, (_, plane) => {
      const i = plane * count + block;
      return tags.file.subarray(offsets[i] + from, offsets[i] + Math.min(to, lengths[i] || to));
    });
}

function* stripRows(
  size: Size,
  stripHeight: number,
  mostRows: number,
  decodeRows: (strip: number, first: number, count: number) => Uint32Array,
): Rows {
  for (let top = 0; top < size.height;) {
    const first = top % stripHeight;
    const count = Math.min(mostRows, stripHeight - first, size.height - top);
    yield* rowsOf(decodeRows(Math.floor(top / stripHeight), first, count), size.width).take(count);
    top += count;
  }
}

function* tileRows(size: Size, tile: Size, decodeTile: (block: number) => Uint32Array): Rows {
  const band = new Uint32Array(size.width * Math.min(tile.height, size.height));
  for (let top = 0, block = 0; top < size.height; top += tile.height) {
    const rows = Math.min(tile.height, size.height - top);
    for (let left = 0; left < size.width; left += tile.width) {
      const words = decodeTile(block++);
      const shown = Math.min(tile.width, size.width - left);
      for (let y = 0; y < rows; y++) {
        band.set(words.subarray(y * tile.width, y * tile.width + shown), y * size.width + left);
      }
    }
    yield* rowsOf(band, size.width).take(rows);
  }
}

function overhangsFar(tilePixels: number, tiles: number, picturePixels: number): boolean {
  return (
    tilePixels > Math.max(2 * picturePixels, LARGEST_SPARE_TILE ** 2) ||
    tilePixels * tiles > 4 * picturePixels + LIMITS.imagePixels
  );
}
