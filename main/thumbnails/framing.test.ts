import { expect, it } from 'vitest';
import { opened } from '../assets/opened.fixture.ts';
import { drawThumbnail } from '../assets/thumbnail.ts';

async function coverOf(points: string[]) {
  const properties = ['x', 'y', 'z'].map((axis) => `property float ${axis}`);
  const header = ['ply', 'format ascii 1.0', `element vertex ${points.length}`, ...properties];
  const file = await opened(Buffer.from([...header, 'end_header', ...points, ''].join('\n')));
  const { data } = await drawThumbnail(file, 64);
  return data.filter((alpha, at) => at % 4 === 3 && alpha > 0).length / 64 ** 2;
}

it('frames a cloud without its strays', async () => {
  const sheet = Array.from({ length: 2500 }, (_, at) => `${at % 50} ${Math.floor(at / 50)} 0`);
  const alone = await coverOf(sheet);
  expect(alone).toBeGreaterThan(0.3);
  expect(await coverOf([...sheet, '9000 0 0', '0 -9000 500'])).toBeCloseTo(alone, 1);
});
