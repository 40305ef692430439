import type { Pixels } from '../../../shared/model.ts';
import { wholeOf, type ByteSource } from '../../files/byte-source.ts';
import { unsupportedKind, type ImageFormat, type Size } from '../image-format.ts';
import { jpeg } from '../jpeg/jpeg.ts';
import { decodeNatively } from '../native.ts';
import { COLOR_BITS } from '../palette.ts';
import { opaqueIfBlank, unpremultiply } from '../pixels.ts';
import { gatherRows } from '../rows.ts';
import { planeCount, rowsOfBlocks, type BlockDecoder } from './blocks.ts';
import { colorModelOf } from './colors.ts';
import { Directory, TAGS } from './directory.ts';
import { hasLowBitsFirst, reversedBits, samplesOf, type Block } from './samples.ts';

const [GROUP_4_FAX, JPEG] = [4, 7];
const PREMULTIPLIED = 1;
const Y_CB_CR = 6;
const MOST_CHANNELS = 32;
const JPEG_BLOCK_ROWS = 16;

/** Of several pages or layers, the first. */
export const tiff: ImageFormat<ByteSource> = {
  title: 'TIFF',
  matches: (start) => ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(start.slice(0, 4)),
  measure(file) {
    const tags = new Directory(file);
    return { width: tags.number(TAGS.width, 0), height: tags.number(TAGS.height, 0) };
  },
  decode,
};

function decode(file: ByteSource, size: Size, halvings?: number): Pixels {
  const tags = new Directory(file);
  const decodeBlock = blockDecoderOf(tags);
  if (!decodeBlock) return upright(tags, decodeNatively(withUsualBitOrder(tags), size, halvings));
  const rows = rowsOfBlocks(tags, size, decodeBlock);
  const pixels = opaqueIfBlank(upright(tags, gatherRows(rows, size, halvings)));
  return tags.number(TAGS.extraSamples, 0) === PREMULTIPLIED ? unpremultiply(pixels) : pixels;
}

/** Fax programs store the lowest bit first, which the library takes no note of. */
function withUsualBitOrder(tags: Directory): Buffer {
  const isFax = tags.number(TAGS.compression, 1) === GROUP_4_FAX;
  if (!isFax || !hasLowBitsFirst(tags)) return wholeOf(tags.file);
  const file = Buffer.from(wholeOf(tags.file));
  const lengths = tags.numbers(TAGS.stripByteCounts);
  let end = 0;
  tags.numbers(TAGS.stripOffsets).forEach((offset, i) => {
    const start = Math.max(offset, end);
    end = Math.max(start, offset + lengths[i]);
    file.set(tags.file.subarray(start, end).map(reversedBits), start);
  });
  return file;
}

/** Orientations 2 to 4 mirror the picture. Those that lay it on its side are not followed. */
function upright(tags: Directory, pixels: Pixels): Pixels {
  const orientation = tags.number(TAGS.orientation, 1);
  if (orientation < 2 || orientation > 4) return pixels;
  const { width, data } = pixels;
  const words = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
  if (orientation !== 2) words.reverse();
  if (orientation === 3) return pixels;
  for (let at = 0; at < words.length; at += width) words.subarray(at, at + width).reverse();
  return pixels;
}

/** Gives nothing for the two kinds that are left to the library, which fails on many others. */
function blockDecoderOf(tags: Directory): BlockDecoder | undefined {
  const compression = tags.number(TAGS.compression, 1);
  if (compression === GROUP_4_FAX) return undefined;
  if (compression !== JPEG) return sampleBlocks(tags, (block) => samplesOf(tags, block));
  const channels = tags.number(TAGS.samplesPerPixel, 1);
  if (planeCount(tags) === channels) {
    return sampleBlocks(tags, (block) => new Uint8Array(jpegPixels(tags, block)));
  }
  if (channels === 2) throw unsupportedKind('a grey TIFF picture with alpha, compressed as JPEG');
  if (tags.number(TAGS.photometric, 0) !== Y_CB_CR) return undefined;
  return ([stored], size) => jpegPixels(tags, { ...size, stored });
}

function sampleBlocks(tags: Directory, samplesIn: (block: Block) => Uint8Array): BlockDecoder {
  const model = colorModelOf(tags);
  const channels = tags.number(TAGS.samplesPerPixel, 1);
  if (channels < model.channels || channels > MOST_CHANNELS) throw new RangeError('Bad channels');
  // Photoshop states no meaning for an alpha channel, so the first spare one is always taken so.
  const hasAlpha = channels > model.channels;
  const alphaScale = 255 / (2 ** Math.min(8, tags.number(TAGS.bitsPerSample, 1)) - 1);

  return (planes, size) => {
    const each = { ...size, channels: channels / planes.length };
    const samples = interleave(planes.map((stored) => samplesIn({ ...each, stored })));
    const words = new Uint32Array(size.width * size.height);
    for (let i = 0, at = 0; i < words.length; i++, at += channels) {
      const alpha = hasAlpha ? samples[at + model.channels] * alphaScale : 255;
      words[i] = (model.colorAt(samples, at) & COLOR_BITS) | (alpha << 24);
    }
    return words;
  };
}

function interleave(planes: Uint8Array[]): Uint8Array {
  if (planes.length === 1) return planes[0];
  const samples = new Uint8Array(planes[0].length * planes.length);
  planes.forEach((plane, first) => {
    for (let i = 0; i < plane.length; i++) samples[first + i * planes.length] = plane[i];
  });
  return samples;
}

/** Each block is a JPEG file, but for the tables that all share. A grey is its pixel's lowest byte. */
function jpegPixels(tags: Directory, block: Omit<Block, 'channels'>): Uint32Array {
  const { stored, width, height, fullHeight } = block;
  const tables = tags.bytes(TAGS.jpegTables).subarray(0, -2);
  const file = tables.length > 0 ? Buffer.concat([tables, stored.subarray(2)]) : stored;
  const size = jpeg.measure(file);
  const isTooTall = size.height > Math.max(height, fullHeight) + JPEG_BLOCK_ROWS;
  if (size.width !== width || size.height < height || isTooTall)
    throw new RangeError('A misfit block');
  return new Uint32Array(jpeg.decode(file, size).data.buffer);
}
