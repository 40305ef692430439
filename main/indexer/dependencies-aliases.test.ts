import { join } from 'node:path';
import { expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { engineOn } from '../engine/engine.fixture.ts';
import { put, scratch } from '../files/scratch.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';

it.each([
  ['in another code page, far off', '\xe4\xf3\xe1.png', 'far/off/дуб.png'],
  ['as the first tile of a set', 'skin.<UDIM>.png', 'models/skin.1001.png'],
])('notices a texture that arrives %s, and lists it once', async (_, reference, file) => {
  const folder = scratch({
    'models/a.obj': 'mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
    'models/a.mtl': Buffer.from(`newmtl m\nmap_Kd ${reference}\n`, 'latin1'),
  });
  const engine = engineOn();
  const references = async () => {
    await engine.index(folder);
    return answer(engine.api.references.$get({ query: {} }));
  };
  const library = { role: 'companion', status: 'found' };
  expect(await references()).toMatchObject([library, { reference, status: 'missing' }]);
  put(folder, { [file]: pngFile(plain(RED)) });
  expect(await references()).toMatchObject([library, { reference, path: join(folder, file) }]);
});
