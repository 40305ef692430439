import { expect, it } from 'vitest';
import { sizeOf } from '../images/deferred-picture.ts';
import { isSeeThrough } from '../images/picture.ts';
import { BLUE, pixelAt, plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { picturesFor } from './many-pictures.ts';
import { openedObj } from './opened.fixture.ts';

const SIDE = 4096;
const large = (pixel: number[]) => {
  const data = new Uint8Array(Buffer.alloc(SIDE * SIDE * 4, Buffer.from(pixel)));
  return pngFile({ width: SIDE, height: SIDE, data });
};
const FILES = {
  'red.png': large(RED),
  'veil.png': large([0, 255, 0, 128]),
  'small.png': pngFile(plain(BLUE)),
};

async function picturesWith(needs, files = FILES) {
  const model = await openedObj('map_Kd red.png\nmap_d veil.png\nmap_Ke small.png', files);
  return { model, pictures: [0, 1, 2].map((await picturesFor(model, needs)).pictures) };
}

it('keeps many large pictures as their files, and not as pixels', async () => {
  const { pictures } = await picturesWith({ use: 'file' });
  expect(pictures.map(isSeeThrough)).toEqual([false, true, false]);
  expect(Buffer.compare(pictures[0].original.bytes, FILES['red.png'])).toBe(0);
  expect(Object.getOwnPropertyDescriptor(pictures[0], 'pixels').value).toBeUndefined();
  expect(pixelAt(pictures[0].pixels, 9, 9)).toEqual(RED);
});

it.each([
  [{ mostPixels: 3 * 1024 ** 2 }, [1024, 1024, 4]],
  [{ longestSide: 300 }, [300, 300, 4]],
])('shrinks the largest of them to %j', async (needs, widths) => {
  const { pictures } = await picturesWith({ use: 'pixels', ...needs });
  expect(pictures.map((it) => sizeOf(it).width)).toEqual(widths);
  expect(pixelAt(pictures[0].pixels, 9, 9)).toEqual(RED);
});

it('reports one of them that is cut off', async () => {
  const files = { ...FILES, 'veil.png': FILES['veil.png'].subarray(0, 500) };
  const { model, pictures } = await picturesWith({ use: 'file' }, files);
  expect(pictures[1]).toBeUndefined();
  expect(model.textures[1].problem).toContain('corrupt PNG');
});
