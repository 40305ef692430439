import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { crate, ENCODINGS, messagesOf, readDrafts, typed } from './drafts.fixture.ts';
import { hexBytes } from './write/fields.ts';
import { draft } from './write/file.ts';
import { image, thumbnail } from './write/images.ts';

/** Three wide, so that a bitmap's rows need padding. */
const picture = (alpha: number) => ({
  width: 3,
  height: 2,
  data: Uint8Array.from({ length: 24 }, (_, i) => (i % 4 === 3 ? alpha : i * 10)),
});

function bitmap(width: number, height: number, packed: Uint8Array) {
  const header = Int32Array.of(40, width, height, 1 + (24 << 16), 0, 0, 0, 0, 0, 0);
  return draft('BitM', 1, [
    typed('ThumbNailHdrSize l(40)', 'ThumbHeader:'),
    hexBytes(new Uint8Array(header.buffer)),
    typed('ColorBufSize l(8)', `ColorBufZipSize l(${packed.length})`, 'ZippedThumbnail:'),
    hexBytes(packed),
  ]);
}

describe.each(ENCODINGS)('embedded images in %s', (encoding) => {
  it('decodes CImg and BitM pixel for pixel', () => {
    const { images } = readDrafts(encoding, image(picture(200)), thumbnail(picture(255)));
    expect(images).toMatchObject([
      { source: 'CImg', width: 3, height: 2 },
      { source: 'BitM', width: 3, height: 2 },
    ]);
    expect(images.map((it) => it.decode())).toEqual([picture(200), picture(255)]);
  });

  it('takes a CImg whose alpha is all zero as opaque', () => {
    expect(readDrafts(encoding, image(picture(0))).images[0].decode()).toEqual(picture(255));
  });

  it.each([
    [2, [6, 5, 4, 255, 3, 2, 1, 255]],
    [-2, [3, 2, 1, 255, 6, 5, 4, 255]],
  ])('reads a bitmap of height %i as Windows does', (height, expected) => {
    const { images } = readDrafts(
      encoding,
      bitmap(1, height, deflateSync(Uint8Array.of(1, 2, 3, 0, 4, 5, 6, 0))),
    );
    expect([...images[0].decode().data]).toEqual(expected);
  });

  it('refuses sizes that the data cannot fill', () => {
    const huge = draft('CImg', 1, typed('width l(8000) height l(8000) l(0)'));
    const model = readDrafts(encoding, crate(), huge, bitmap(8000, 8000, deflateSync('')));
    expect(model.images).toEqual([]);
    expect(messagesOf(model)).toEqual(
      Array(2).fill(expect.stringContaining("can't hold 8000 by 8000 pixels")),
    );
  });

  it('names a thumbnail that does not unpack', () => {
    const { images } = readDrafts(encoding, bitmap(1, 2, Uint8Array.of(1, 2, 3)));
    expect(() => images[0].decode()).toThrow('The picture in BitM at byte 32 is corrupt.');
  });
});
