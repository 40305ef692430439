import { createRequire } from 'node:module';
import type * as Library from '@napi-rs/image';
import type { Pixels } from '../../shared/model.ts';
import type { Size } from './image-format.ts';
import { isReducible, Reducer } from './reducer.ts';

let library: typeof Library | undefined;

/** The native codecs are 18 MB, which a command that touches no pixels need not load. */
function codecs(): typeof Library {
  return (library ??= createRequire(import.meta.url)('@napi-rs/image') as typeof Library);
}

export function nativeEncoder({ data, width, height }: Pixels): Library.Transformer {
  return codecs().Transformer.fromRgbaPixels(data, width, height);
}

/** The library holds the picture twice. Halving its rows saves a third copy, in RGBA. */
export function decodeNatively(bytes: Buffer, size: Size, halvings = 0): Pixels {
  const { width, height } = size;
  const image = new (codecs().Transformer)(bytes);
  const { colorType } = image.metadataSync();
  const raw = image.rawPixelsSync();
  const channels = channelsOf(colorType);
  if (halvings === 0 || !isReducible(size) || raw.length !== width * height * channels) {
    return { width, height, data: toRgba(raw, colorType, width * height) };
  }
  const reducer = new Reducer(size, channels, halvings);
  const rowBytes = width * channels;
  for (let at = 0; at < raw.length; at += rowBytes) reducer.add(raw.subarray(at, at + rowBytes));
  return reducer.pixels;
}

/** Without the work of fetching its pixels. The library decodes a picture to describe it. */
export function decodesNatively(bytes: Buffer, { width, height }: Size): boolean {
  try {
    const found = new (codecs().Transformer)(bytes).metadataSync();
    return found.width === width && found.height === height;
  } catch {
    return false;
  }
}

/** The layout of every photograph, so it is written a pixel at a time. */
function fromRgb(raw: Uint8Array, count: number): Uint8Array {
  const pixels = new Int32Array(count);
  for (let pixel = 0, at = 0; pixel < count; pixel++, at += 3) {
    pixels[pixel] = raw[at] | (raw[at + 1] << 8) | (raw[at + 2] << 16) | 0xff000000;
  }
  return new Uint8Array(pixels.buffer);
}

/** That of most masks, heights and roughness maps. */
function fromGrey(raw: Uint8Array): Uint8Array {
  const pixels = new Int32Array(raw.length);
  for (let at = 0; at < raw.length; at++) pixels[at] = (raw[at] * 0x010101) | 0xff000000;
  return new Uint8Array(pixels.buffer);
}

/** The library numbers its layouts grey, grey with alpha, RGB and RGBA, and again for 16 bits. */
function channelsOf(colorType: number): number {
  return (colorType % 4) + 1;
}

function toRgba(raw: Uint8Array, colorType: number, count: number): Uint8Array {
  const channels = channelsOf(colorType);
  const sampleBytes = colorType < 4 ? 1 : 2;
  if (raw.length !== count * channels * sampleBytes)
    throw new RangeError('Unexpected pixel layout');
  if (channels === 4 && sampleBytes === 1) return raw;
  if (channels === 3 && sampleBytes === 1) return fromRgb(raw, count);
  if (channels === 1 && sampleBytes === 1) return fromGrey(raw);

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
