import { describe, expect, it } from 'vitest';
import { bound, colladaFile, geometry, material } from './collada/document.fixture.ts';
import { readAs } from './context.fixture.ts';

const MODELS = {
  OBJ: (path: string) =>
    readAs('a.obj', 'usemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n', {
      'a.mtl': `newmtl m\nbump ${path}\n`,
    }),
  Collada(path: string) {
    const image = `<image id="picture"><init_from>${path}</init_from></image>`;
    const paint = material('', { extra: '<bump><texture texture="picture"/></bump>' });
    const libraries = `${geometry()}<library_images>${image}</library_images>${paint}`;
    return readAs('a.dae', colladaFile(libraries, bound()));
  },
};

describe.each(Object.keys(MODELS))('a bump map in %s', (format) => {
  it.each([
    ['WallNormal.png', 'normal'],
    ['maps/wall_NRM_2k.png', 'normal'],
    ['wall-norm.png', 'normal'],
    ['wall_ddn.dds', 'normal'],
    ['wall_n.tga', 'normal'],
    ['wall_n.1001.png', 'normal'],
    ['WallNorm.png', 'normal'],
    ['brickNRM.png', 'normal'],
    ['norm.png', 'normal'],
    ['wall.nrm.png', 'normal'],
    ['wall_nrml.png', 'normal'],
    ['wall_nml.png', 'normal'],
    ['wall_nmap.png', 'normal'],
    ['wall_normmap.png', 'normal'],
    ['enormous.png', 'bump'],
    ['norman_church.png', 'bump'],
    ['wall_north.png', 'bump'],
    ['normals/wall.png', 'bump'],
  ])('that is named %s is a %s map', async (path, role) => {
    expect((await MODELS[format](path)).references).toMatchObject([{ path, role }]);
  });
});
