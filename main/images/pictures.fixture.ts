// Writes picture files from their specifications, with nothing from the codecs under test.
import { crc32, deflateSync } from 'node:zlib';
import type { Pixels } from '../../shared/model.ts';

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];

export function painted(
  width: number,
  height: number,
  colorAt: (x: number, y: number) => number[],
): Pixels {
  const data = new Uint8Array(width * height * 4);
  for (let i = 0; i < width * height; i++)
    data.set(colorAt(i % width, Math.floor(i / width)), i * 4);
  return { width, height, data };
}

export function plain(color: number[], side = 4): Pixels {
  return painted(side, side, () => color);
}

/** Red and green above, blue and white below. */
export function quarters(side = 16): Pixels {
  const colors = [RED, GREEN, BLUE, WHITE];
  return painted(side, side, (x, y) => colors[Number(x >= side / 2) + 2 * Number(y >= side / 2)]);
}

export function pixelAt({ width, data }: Pixels, x: number, y: number): number[] {
  const at = (Math.floor(y) * width + Math.floor(x)) * 4;
  return [...data.subarray(at, at + 4)];
}

/** Of their bytes. Pictures of two sizes differ without end. */
export function meanDifference(a: Pixels, b: Pixels): number {
  if (a.width !== b.width || a.height !== b.height) return Infinity;
  return a.data.reduce((sum, value, at) => sum + Math.abs(value - b.data[at]), 0) / a.data.length;
}

/** The name of a colour, however it is lit. */
export function hueOf([red, green, blue, alpha]: number[]): string {
  if (alpha === 0) return 'clear';
  const strong = [red, green, blue].map((it) => Number(it > Math.max(red, green, blue) / 2));
  const names = { 100: 'red', '010': 'green', '001': 'blue', 111: 'white' };
  return names[strong.join('')] ?? `rgb(${red}, ${green}, ${blue})`;
}

const PNG_TYPES = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 };

interface PngSpec {
  chunkBytes?: number;
  width: number;
  type: keyof typeof PNG_TYPES;
  depth?: number;
  rows: number[][];
  height?: number;
  chunks?: Record<string, number[]>;
}

export function rawPng(spec: PngSpec): Buffer {
  const { width, type, depth = 8, rows, height = rows.length, chunks = {} } = spec;
  const packed = deflateSync(Buffer.from(rows.flatMap((row) => [0, ...row])));
  const { chunkBytes = packed.length } = spec;
  const long = (value: number) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (name: string, data: Iterable<number>) => {
    const body = Buffer.from([...Buffer.from(name), ...data]);
    return Buffer.concat([long(body.length - 4), body, long(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', [...long(width), ...long(height), depth, PNG_TYPES[type], 0, 0, 0]),
    ...Object.entries(chunks).map(([name, data]) => chunk(name, data)),
    ...Array.from({ length: Math.ceil(packed.length / chunkBytes) }, (_, i) =>
      chunk('IDAT', packed.subarray(i * chunkBytes, (i + 1) * chunkBytes)),
    ),
    chunk('IEND', []),
  ]);
}

export function pngFile({ width, height, data }: Pixels): Buffer {
  const row = (y: number) => [...data.subarray(y * width * 4, (y + 1) * width * 4)];
  return rawPng({ width, type: 'rgba', rows: Array.from({ length: height }, (_, y) => row(y)) });
}

/** In 32 bits, the fourth byte is left at zero, as old programs left it. */
export function bmpFile(
  pixels: Pixels,
  { bits = 24, topDown = false, alpha = false } = {},
): Buffer {
  const { width, height } = pixels;
  const rowBytes = Math.ceil((width * bits) / 32) * 4;
  const start = alpha ? 122 : 54;
  const masks = alpha ? [3, 0, 0, 0, 0, 0, 0xff0000, 0xff00, 0xff, 0xff << 24] : [];
  const file = Buffer.alloc(start + rowBytes * height);
  file.write('BM');
  [
    file.length,
    0,
    start,
    start - 14,
    width,
    topDown ? -height : height,
    1 + (bits << 16),
    ...masks,
  ].forEach((value, i) => file.writeInt32LE(value, 2 + i * 4));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = start + (topDown ? y : height - 1 - y) * rowBytes + (x * bits) / 8;
      file.set(pixelAt(pixels, x, y).slice(0, 3).reverse(), at);
      if (alpha) file[at + 3] = pixelAt(pixels, x, y)[3];
    }
  }
  return file;
}
