import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openModel } from '../../assets/open-model.ts';
import { scratch } from '../../files/scratch.fixture.ts';
import { pngFile, quarters } from '../../images/pictures.fixture.ts';
import { converted } from '../converted.fixture.ts';
import { exportFrom, filesIn } from './batch.fixture.ts';

function project(statements: string, pictures: string[]): string {
  return scratch({
    'a.obj': 'mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n',
    'a.mtl': Buffer.from(`newmtl m\n${statements}\n`, 'latin1'),
    ...Object.fromEntries(pictures.map((name) => [name, pngFile(quarters())])),
  });
}

async function collected(statements: string, pictures: string[]) {
  const [folder, out] = [project(statements, pictures), scratch()];
  const [{ warnings }] = await exportFrom(folder, ['a.obj'], out, { format: 'collect' });
  const copies = filesIn(join(out, 'a')).filter((name) => !name.startsWith('a.'));
  return { copies, messages: warnings.map(({ message }) => message) };
}

it.each([
  ['UDIM tiles', 'map_Kd skin.<UDIM>.png', ['skin.1001.png', 'skin.1002.png']],
  ['tiles that start late', 'map_Kd maps/s_<udim>.png', ['maps/s_1011.png', 'maps/s_1120.png']],
  ['tiles by row and column', 'map_Kd s_<UVTILE>.png', ['s_u1_v1.png', 's_u2_v1.png']],
  ['a map named in another code page', 'map_Kd maps\\\xe4\xf3\xe1.png', ['maps/дуб.png']],
])('takes along %s', async (_, statements, pictures) => {
  expect(await collected(statements, pictures)).toEqual({ copies: pictures, messages: [] });
});

it('takes the tiles of a set that has moved, and no look-alike', async () => {
  const pictures = ['1001', '1002', '2024', 'old', '1001.old'].map((it) => `maps/skin.${it}.png`);
  const { copies } = await collected('map_Kd D:\\art\\skin.<UDIM>.png', pictures);
  expect(copies).toEqual(['skin.1001.png', 'skin.1002.png']);
});

it('names each map that is missing, even one that is not drawn', async () => {
  const statements = 'map_Kd s.<UDIM>.png\nmap_Ks b.png';
  expect((await collected(statements, [])).messages).toEqual([
    'The file s.<UDIM>.png was not found.',
    "The file b.png was not found. Vitrine doesn't need it to draw the model.",
  ]);
});

it('does not call tiles missing when it is a conversion that leaves them out', async () => {
  const folder = project('map_Kd skin.<UDIM>.png', ['skin.1001.png', 'skin.1002.png']);
  expect((await converted(openModel(join(folder, 'a.obj')), 'glb')).messages).toEqual([
    'skin.<UDIM>.png is a set of UDIM tiles, which Vitrine can collect but not draw or convert.',
  ]);
});

it('names the maps that it leaves out, which the model has no use for', async () => {
  const statements = 'map_aat on\nmap_ao b.png\nnewmtl spare\nbump -bm 2 ../c.png';
  expect(await collected(statements, ['b.png'])).toEqual({
    copies: [],
    messages: [expect.stringMatching(/^a.mtl also names .*: "b.png", "..\/c.png".$/)],
  });
});
