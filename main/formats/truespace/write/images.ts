import { deflateSync } from 'node:zlib';
import type { Pixels } from '../../../../shared/model.ts';
import { encode, fields, hexBytes, long, short } from './fields.ts';
import { draft, type Draft } from './file.ts';

export function image({ width, height, data }: Pixels): Draft {
  const bytes = Buffer.from(data);
  const pixels = Array.from({ length: width * height }, (_, i) => [
    i % width === 0 ? '\n' : ' ',
    long(bytes.readInt32LE(i * 4)),
  ]);
  return draft('CImg', 1, fields`\nwidth ${long(width)} height ${long(height)}${pixels}`);
}

/** A 24-bit Windows bitmap, so alpha is lost. */
export function thumbnail({ width, height, data }: Pixels): Draft {
  const rowBytes = Math.ceil((width * 3) / 4) * 4;
  const rows = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = (y * width + x) * 4;
      rows.set([data[from + 2], data[from + 1], data[from]], (height - 1 - y) * rowBytes + x * 3);
    }
  }
  const header = encode(
    [[40, width, height].map(long), short(1), short(24), new Uint8Array(24)],
    'little-endian',
  );
  const packed = deflateSync(rows);
  return draft('BitM', 1, [
    fields`\nThumbNailHdrSize ${long(header.length)}\nThumbHeader: ${hexBytes(header)}`,
    fields`\nColorBufSize ${long(rows.length)}\nColorBufZipSize ${long(packed.length)}`,
    fields`\nZippedThumbnail: ${hexBytes(packed)}`,
  ]);
}
