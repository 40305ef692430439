import { describe, expect, it } from 'vitest';
import { TEXT_VARIANTS } from '../bracket.fixture.ts';
import { readAs } from '../context.fixture.ts';
import { warningsOf } from '../soundness.fixture.ts';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
const RED = 'newmtl old oak\nKd 1 0 0\n';

const read = (head: string, beside: Record<string, string | Uint8Array>) =>
  readAs('part.obj', `${head}\n${TRIANGLE}`, beside);
const withMaterial = (statements: string, header = '') =>
  read('mtllib a.mtl\nusemtl m', { 'a.mtl': `${header}newmtl m\n${statements}\n` });

describe("an OBJ's material files", () => {
  it.each(TEXT_VARIANTS)('read the same with %s', async (_, save) => {
    const model = await read('mtllib a.mtl\nusemtl old oak', {
      'a.mtl': save(`${RED}Ke 1.5 0 0\n`),
    });
    expect(model.materials).toMatchObject([{ color: [1, 0, 0], emissiveStrength: 1.5 }]);
  });

  it.each([
    ['mtllib my part.mtl', 'my part.mtl'],
    ['mtllib "my part.mtl" # woods', 'my part.mtl'],
    ['mtllib other.mtl my part.mtl', 'my part.mtl'],
    ['mtllib other.mtl\nmtllib a.mtl', 'a.mtl'],
    ['mtllib before renaming.mtl', 'part.mtl'],
    ['', 'part.mtl'],
  ])('are found from %j', async (head, name) => {
    const model = await read(`usemtl Old_Oak\n${head}`, { [name]: RED, 'other.mtl': 'newmtl x' });
    expect(model).toMatchObject({ materials: [{ color: [1, 0, 0] }], warnings: [] });
  });

  it('are named when they are missing, and the model is still read', async () => {
    const model = await read('mtllib lost.mtl\nusemtl Material #25', {});
    expect(model.warnings).toMatchObject([{ message: expect.stringContaining('"lost.mtl"') }]);
    expect(model.materials).toMatchObject([{ name: 'Material #25' }]);
    expect(model.meshes[0].parts).toMatchObject([{ material: 0, count: 3 }]);
  });

  it('are blamed for a material that they lack', async () => {
    const model = await read('mtllib a.mtl\nusemtl pine', { 'a.mtl': RED });
    expect(warningsOf(model, 'dropped')).toContain('"pine"');
  });

  it.each([
    [RED, '', [0]],
    [`${RED}newmtl pine`, '', [null]],
    [RED, 'usemtl none', [null]],
  ])('give %j to faces after %j only if nothing else can be meant', async (mtl, use, materials) => {
    const { meshes } = await read(`mtllib a.mtl\n${use}`, { 'a.mtl': mtl });
    expect(meshes[0].parts.map(({ material }) => material)).toEqual(materials);
  });

  it('give their own folder to their maps', async () => {
    const model = await read('mtllib m/a.mtl\nusemtl old oak', { 'm/a.mtl': `${RED}map_Kd a.png` });
    expect(model.references).toEqual([{ path: 'a.png', role: 'color', folder: 'm' }]);
  });
});

describe('an MTL material', () => {
  it.each([
    ['Kd 0.5', { color: [0.5, 0.5, 0.5] }],
    ['Kd 255 51 0', { color: [1, 0.2, 0] }],
    ['d -halo 0.25', { opacity: 0.25 }],
    ['Tr 0.25', { opacity: 0.75 }],
    ['d 0.5\nTr 0.1', { opacity: 0.5 }],
    ['Tr 1', { opacity: 1 }],
    ['Ns 250', { roughness: 0.5 }],
    ['Ns 250\nPr 0.2\nPm 1', { roughness: 0.2, metallic: 1 }],
    ['Pc 0.5', { layers: [{ factors: { clearcoatFactor: 0.5 } }] }],
    ['Kd 0 0 0\nmap_Kd a.png', { color: [0.8, 0.8, 0.8], colorMap: { blend: 'replace' } }],
    ['Ke 0 0 0\nmap_Ke a.png', { emissive: [1, 1, 1], emissiveMap: { reference: 0 } }],
    ['Pm 0\nmap_Pm a.png', { metallic: 1, metallicMap: { reference: 0 } }],
    ['map_d -imfchan r a.png', { opacityMap: { channel: 'red' } }],
    ['bump -bm 0.3 a.png', { bumpMap: { strength: 0.3 } }],
    ['map_Bump wall_normal.png -bm 2', { normalMap: { strength: 2 } }],
    ['map_Kd maps\\\nd 0.5', { opacity: 0.5 }],
    [
      'map_Kd -s 2 3 -o .5 -1 0 -clamp on a.png',
      { colorMap: { repeat: [2, 3], offset: [0.5, -1], wrap: ['clamp', 'clamp'] } },
    ],
  ])('reads %j', async (statements, material) => {
    expect((await withMaterial(statements)).materials).toMatchObject([material]);
  });

  it.each([
    ['-s 1 1 1 oak grain.png', 'oak grain.png'],
    ['-bm 1 -mm 0 1 -blendu off 01.png', '01.png'],
    ['"C:\\My Maps\\oak - copy.tga" # old', 'C:\\My Maps\\oak - copy.tga'],
    ['Map #3.jpg', 'Map #3.jpg'],
    ['-dark.png', '-dark.png'],
    ['.', undefined],
  ])('finds the name in the map %j', async (statement, path) => {
    expect((await withMaterial(`map_Kd ${statement}`)).references[0]?.path).toBe(path);
  });

  const MAYA = 'illum 4\nTf 1 1 1';

  it.each([
    ['d 0', 'd 1', 0],
    ['d 0', 'd 0.5', 1],
    ['d 0\nmap_d a.png', 'd 1', 1],
    ['Tr 0.25', 'Tr 1', 0.25],
    ['Tr 0.25', 'Tr 0', 0.75],
    ['illum 4\nTf 0.25 0.25 0.25', MAYA, 0.25],
    ['illum 4\nTf 0 0 0', MAYA, 0.1],
    ['illum 4\nTf 0 0 0', 'illum 4\nTf 0 0 0', 1],
    ['illum 4\nTf 0 0 0\nd 1', MAYA, 1],
    ['illum 4\nTf 1 0 0', MAYA, 1],
    ['illum 4\nKd 0.2 0.2 0.2\nTf 0.2 0.2 0.2', MAYA, 1],
    ['illum 4\nTf 0 0 0\nmap_Kd a.png', MAYA, 1],
    ['illum 4\nTf 0.3 0.3 0.3', `Kd 1\nnewmtl unused\n${MAYA}`, 0.3],
    ['d 0\nTr 0', 'd 1', 1],
    ['Tr 0.25', 'Tr 0.5\nnewmtl unused\nTr 1', 0.75],
    ['d 0', 'Kd 1\nnewmtl unused\nd 1', 1],
  ])('with %j, beside one with %j, has the opacity %f', async (own, other, opacity) => {
    const head = `mtllib a.mtl\nusemtl m\n${TRIANGLE}usemtl n`;
    const { materials } = await read(head, { 'a.mtl': `newmtl m\n${own}\nnewmtl n\n${other}` });
    expect(materials[0].opacity).toBe(opacity);
  });

  it('is not invisible if it is the only one in use', async () => {
    expect((await withMaterial('d 0\nnewmtl n\nd 1')).materials).toMatchObject([{ opacity: 1 }]);
  });

  it("does not count the colour map's alpha twice", async () => {
    const { materials } = await withMaterial('map_Kd a.png\nmap_d a.png');
    expect(materials[0].opacityMap).toBeUndefined();
  });

  it.each([
    ['# Blender 4.1 MTL File', 'map_Kd a.png', { mode: 'opaque' }],
    ['# Blender 4.1 MTL File', 'map_Kd a.png\nmap_d a.png', undefined],
    ['# Blender 4.1 MTL File', 'map_Kd a.png\nd 0.5', undefined],
    ['# Wavefront', 'map_Kd a.png', undefined],
  ])("under %j, knows from %j whether the picture's alpha counts", async (maker, lines, alpha) => {
    expect((await withMaterial(lines, `${maker}\n`)).materials[0].alpha).toEqual(alpha);
  });

  it('has the meanings that Blender gives, when Blender wrote it', async () => {
    const model = await withMaterial(
      'map_Bump a.png\nmap_Ns b.png\nmap_refl c.png',
      '# Blender 4\n',
    );
    expect(Object.fromEntries(model.references.map(({ path, role }) => [path, role]))).toEqual({
      'a.png': 'normal',
      'b.png': 'roughness',
      'c.png': 'metallic',
    });
  });
});
