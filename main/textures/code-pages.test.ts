import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { openModel } from '../assets/open-model.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { recodingsOf } from './code-pages.ts';
import { matcherOf } from './offer.ts';
import { Resolver } from './resolve.ts';

const TRIANGLE = 'usemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';

function resolveAmong(files: string[], path: string) {
  const home = scratch(Object.fromEntries(files.map((name) => [name, ''])));
  const { report } = new Resolver(join(home, 'a.cob')).texture({ path, role: 'color' });
  return [report.status, report.path && relative(home, report.path)];
}

it.each([
  ['Windows-1250', 'dřevo', '64f865766f'],
  ['Windows-1251', 'дерево', 'e4e5f0e5e2ee'],
  ['Windows-1253', 'ξύλο', 'eefdebef'],
  ['Windows-1254', 'ağaç', '61f061e7'],
  ['Shift JIS, with the byte of a backslash', '表紙', '955c8e86'],
  ['GBK', '木纹', 'c4becec6'],
  ['GBK that is valid UTF-8', '木头', 'c4becdb7'],
  ['Big5', '木紋', 'a4ecafbe'],
  ['EUC-KR', '나무', 'b3aab9ab'],
])('finds an MTL and its map that are named in %s', async (_, name, hex) => {
  const saved = (text: string) =>
    Buffer.from(text.replace('NAME', Buffer.from(hex, 'hex').toString('latin1')), 'latin1');
  const folder = scratch({
    'a.obj': saved(`mtllib NAME.mtl\n${TRIANGLE}`),
    [`${name}.mtl`]: saved('newmtl m\nmap_Kd maps\\NAME.png\n'),
    [`maps/${name}.png`]: '',
  });
  const { model, textures } = await openModel(join(folder, 'a.obj'));
  expect(model.warnings).toEqual([]);
  expect(textures).toMatchObject([
    { status: 'relocated', foundBy: 'spelling', path: join(folder, `maps/${name}.png`) },
  ]);
});

it.each([
  ['as it is written first', 'è.png', ['è.png', 'č.png'], 'found'],
  ['in its own code page first', 'C:\\è.png', ['è.png', 'č.png'], 'relocated'],
  ['in its own code page, though farther', 'à.png', ['textures/à.png', 'а.png'], 'relocated'],
  ['in doubt between two code pages', 'è.png', ['и.png', 'č.png'], 'ambiguous'],
  ['by the name of its folder', 'äóá\\1.png', ['дуб/1.png', 'бук/1.png'], 'relocated'],
  ['whole, before half of it', '•\\1.png', ['表1.png', '1.png'], 'relocated'],
  ['as a converted copy', 'C:\\ÄÓÁ.TGA', ['maps/дуб.png'], 'relocated'],
  ['from the escapes of a URI', '%E4%F3%E1.png', ['дуб.png'], 'relocated'],
])('finds a texture %s', (_, reference, files, status) => {
  expect(resolveAmong(files, reference)).toEqual([status, files[0]]);
});

it('takes no other name of the same length or script', () => {
  expect(resolveAmong(['бук.png', '木纹.png'], 'äóá.png')[0]).toBe('missing');
  expect(resolveAmong(['__~1.PNG'], 'Ä¾ÎÆ.png')[0]).toBe('missing');
});

it.each(['maps\\oak.png', '木纹.png'])('has nothing more to try for %s', (reference) => {
  expect(recodingsOf(reference)).toEqual([]);
});

it('offers such a file from a folder that is located', () => {
  const listed = { asset: 1, model: '/a.obj', role: 'color', status: 'missing' } as const;
  const files = [join('/maps', 'дуб.png'), join('/maps', 'бук.png')];
  expect(matcherOf(files)({ ...listed, reference: 'äóá.png' })).toEqual([files[0]]);
});
