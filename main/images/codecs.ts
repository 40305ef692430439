import { Transformer } from '@napi-rs/image';
import { LIMITS } from '../../shared/limits.ts';
import type { Pixels } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatCount } from '../../shared/wording.ts';
import { readImageHeader, type ImageType } from './image-type.ts';
import { opaqueIfBlank } from './pixels.ts';

export function decodeImage(bytes: Buffer): { type: ImageType; pixels: Pixels } {
  const header = readImageHeader(bytes);
  if (!header) throw new VitrineError('unsupported', 'it is not a JPEG, PNG or BMP picture');
  const { type, width, height } = header;
  if (width * height > LIMITS.imagePixels) {
    const limit = formatCount(LIMITS.imagePixels);
    throw new VitrineError('too-large', `it has more than Vitrine's limit of ${limit} pixels`);
  }

  try {
    const image = new Transformer(bytes);
    const { colorType } = image.metadataSync();
    const pixels = {
      width,
      height,
      data: toRgba(image.rawPixelsSync(), colorType, width * height),
    };
    return { type, pixels: type === 'bmp' ? opaqueIfBlank(pixels) : pixels };
  } catch {
    throw new VitrineError('damaged', `it is a corrupt ${type.toUpperCase()} picture`);
  }
}

/** The library numbers its layouts grey, grey with alpha, RGB and RGBA, and again for 16 bits. */
function toRgba(raw: Uint8Array, colorType: number, count: number): Uint8Array {
  const channels = (colorType % 4) + 1;
  const sampleBytes = colorType < 4 ? 1 : 2;
  if (raw.length !== count * channels * sampleBytes)
    throw new RangeError('Unexpected pixel layout');
  if (channels === 4 && sampleBytes === 1) return raw;

  const data = new Uint8Array(count * 4);
  const colorStep = channels < 3 ? 0 : sampleBytes;
  const alphaAt = channels % 2 === 0 ? (channels - 1) * sampleBytes : 0;
  // Of two little-endian bytes, the second is the one that matters.
  for (let from = sampleBytes - 1, to = 0; to < data.length; from += channels * sampleBytes) {
    data[to++] = raw[from];
    data[to++] = raw[from + colorStep];
    data[to++] = raw[from + 2 * colorStep];
    data[to++] = alphaAt ? raw[from + alphaAt] : 255;
  }
  return data;
}

export function encodePng({ data, width, height }: Pixels): Buffer {
  return Transformer.fromRgbaPixels(data, width, height).pngSync();
}

/** Lossy, and about a fifth the size of a PNG. */
export function encodeWebp({ data, width, height }: Pixels): Buffer {
  return Transformer.fromRgbaPixels(data, width, height).webpSync(90);
}
