import { describe, expect, it } from 'vitest';
import { countTriangles, measureBounds } from '../../geometry/measure.ts';
import { transformDirection, worldMatrices } from '../../geometry/transforms.ts';
import { expectSound, warningsOf } from '../soundness.fixture.ts';
import * as c4d from './cinema4d.fixture.ts';
import { cinema4dReader } from './reader.ts';

const { read, sniff } = cinema4dReader;
const readObjects = (...objects: c4d.ObjectSpec[]) => read(c4d.c4dFile({ objects }));
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

describe('the file', () => {
  it('gives a model that can be drawn and exported', async () => {
    const model = read(c4d.sampleC4d());
    const kinds = ['mesh', 'mesh', 'curve', 'light', 'camera', 'ground', 'helper'];
    expect(model.nodes.map(({ kind }) => kind)).toEqual(kinds);
    expect(warningsOf(model, 'damaged')).toBe('');
    await expectSound(model);
  });

  it.each(['QC4DC4D6\0\0/\x04', 'MC50\0\0\0\x10DOK5', 'FORM\0\0\0\x10FRAY'])(
    'recognises %j as another CINEMA 4D format, and says what to do',
    (start) => {
      const bytes = Buffer.from(start, 'latin1');
      expect(sniff(bytes)).toBe(true);
      const message = expect.stringMatching(/CINEMA 4D.*export/);
      expect(() => read(bytes)).toThrow(expect.objectContaining({ code: 'unsupported', message }));
    },
  );

  it('does not claim other IFF files', () => {
    expect(sniff(Buffer.from('FORM\0\0\0\x10ILBM'))).toBe(false);
  });

  it.each([
    [1, 'W\xfcrfel \x8c'],
    [2, 'W\x9frfel \xce'],
  ])('reads names in the code page of platform %i', (platform, name) => {
    expect(read(c4d.c4dFile({ platform, objects: [{ name }] })).nodes[0].name).toBe('Würfel Œ');
  });
});

describe('the chunk table', () => {
  it('lists tags under their object, and unknown chunks without a title', () => {
    const objects = [{ name: 'Odd', tags: [c4d.tag(99, Buffer.of(7, 7))] }];
    const after = [c4d.chunk('XTRA', Buffer.of(1))];
    const model = read(c4d.c4dFile({ objects, after }));
    expect(model.chunks.map((it) => [it.type, it.parent, it.offset, 'title' in it])).toEqual([
      ['FORM', null, 0, true],
      ['PLTF', 0, 12, true],
      ['OBJ5', 0, 24, true],
      ['T_OBJECT', 2, 32, true],
      ['T_99', 3, 77, false],
      ['T_END', 3, 83, true],
      ['XTRA', 0, 88, false],
    ]);
    expect(model.nodes[0].chunk).toBe(3);
    expect(model.readFields(4)).toBeUndefined();
    expect(model.warnings).toEqual([]);
  });

  it('decodes each chunk to its last field', () => {
    const model = read(c4d.sampleC4d());
    const fields = (type: string) =>
      model.readFields(model.chunks.findIndex((it) => it.type === type));
    expect(fields('MAT_NAME')).toEqual({ name: 'Pine' });
    expect(fields('T_LIGHT')).toMatchObject({ spot: true, bias: 0.25 });
    expect(fields('T_ENVIRONMENT')).toMatchObject({ month: 9, minute: 30, sunShadows: true });
    expect(fields('UMG4')).toMatchObject({ view: { code: 3 }, cameraPosition: [6, 3, -6] });
  });

  it('reads a file whose writer left out the pad byte', () => {
    const odd = c4d.chunk('XTRA', Buffer.of(1)).subarray(0, -1);
    const model = read(c4d.form(odd, c4d.chunk('OBJ5', c4d.object({ tags: c4d.cube() }, 0))));
    expect([countTriangles(model), model.warnings]).toEqual([12, []]);
  });
});

describe('the hierarchy', () => {
  it('returns to the right level after a branch', () => {
    const branch = { children: [{ children: [{}] }] };
    const { nodes } = readObjects({ children: [branch, {}] }, {});
    expect(nodes.map(({ parent }) => parent)).toEqual([null, 0, 1, 2, 0, null]);
  });

  it('nests deeper than any stack', () => {
    const chain = Buffer.concat(Array(30_000).fill(c4d.object({}, 2)));
    expect(read(c4d.form(c4d.chunk('OBJ5', chain))).nodes.at(-1)?.parent).toBe(29_998);
  });

  it('aims z by heading and pitch, whatever the bank', () => {
    const [h, p] = [0.7, 0.4];
    const [matrix] = worldMatrices(readObjects({ rotation: [h, p, 1.1] }).nodes);
    const z = [-Math.sin(h) * Math.cos(p), Math.sin(p), Math.cos(h) * Math.cos(p)];
    expect(transformDirection([0, 0, 1], matrix)).toEqual(near(z));
  });

  it('banks x towards -y', () => {
    const [matrix] = worldMatrices(readObjects({ rotation: [0, 0, Math.PI / 2] }).nodes);
    expect(transformDirection([1, 0, 0], matrix)).toEqual(near([0, -1, 0]));
  });

  it('hides an invisible object, but not one shown as wires', () => {
    const shownAs = (mode: number) => ({ tags: [c4d.tag(28, c4d.longs(mode))] });
    expect(readObjects(shownAs(4), shownAs(2)).nodes.map((it) => it.hidden)).toEqual([true, false]);
  });
});

describe('polygon objects', () => {
  const corners = c4d.points([0, 0, 0], [1, 0, 0], [0, 1, 0], [5, 5, 5]);

  it('draws only the edges that border no face', () => {
    const tags = [corners, c4d.edges([0, 1], [1, 2], [0, 2], [2, 3]), c4d.triangles([0, 1, 2])];
    const [{ parts, indices }] = readObjects({ tags }).meshes;
    expect(parts.map(({ topology }) => topology)).toEqual(['triangles', 'lines']);
    expect([...indices]).toEqual([0, 1, 2, 2, 3]);
  });

  it('shows the points of an object that has nothing else', () => {
    const [{ parts }] = readObjects({ tags: [corners] }).meshes;
    expect(parts).toMatchObject([{ topology: 'points', count: 4 }]);
  });

  it('takes a quadrangle with a repeated corner as a triangle', () => {
    expect(countTriangles(readObjects({ tags: [corners, c4d.quadrangles([0, 1, 2, 2])] }))).toBe(1);
  });

  it.each([
    ['no Phong tag', [], 0],
    ['an empty Phong tag', [c4d.tag(24)], Math.PI],
    ['an angle of zero', [c4d.tag(24, c4d.reals(0))], Math.PI],
    ['an angle', [c4d.tag(24, c4d.reals(0.5))], 0.5],
  ])('smooths by %s', (_, phong, angle) => {
    const [{ parts }] = readObjects({ tags: [...c4d.cube(), ...phong] }).meshes;
    expect(parts[0].creaseAngle).toBe(angle);
  });
});

describe('spheres', () => {
  it('lie around their one point', () => {
    const bounds = measureBounds(readObjects({ tags: c4d.sphere(2, [10, 0, 0]) }));
    expect(bounds).toEqual({ min: near([8, -2, -2]), max: near([12, 2, 2]) });
  });

  it('get coarser when there are thousands', () => {
    const model = readObjects(...Array(3000).fill({ tags: c4d.sphere(1) }));
    expect(model.meshes).toHaveLength(3000);
    expect(countTriangles(model)).toBeLessThan(1_000_000);
  });
});

describe('lights, cameras and surroundings', () => {
  it.each([
    [900, 1],
    [904, 0.5],
    [908, 0.5],
  ] as const)('reads a spot light of %i bytes', (bytes, intensity) => {
    const [{ light }] = readObjects({ tags: [c4d.light(bytes, { spot: true })] }).nodes;
    const cone = { outer: expect.closeTo(0.5) };
    expect(light).toMatchObject({ type: 'spot', color: [1, 0.5, 0], intensity, cone });
  });

  it('takes a parallel light as directional', () => {
    const [{ light }] = readObjects({ tags: [c4d.light(904, { parallel: true })] }).nodes;
    expect(light?.type).toBe('directional');
  });

  it('sees a right angle through a lens half as long as the film is high', () => {
    const [{ camera }] = readObjects({ tags: [c4d.camera(13.5)] }).nodes;
    expect(camera?.verticalFov).toBeCloseTo(Math.PI / 2);
  });

  it('takes ambient light, fog and pictures from the environment', () => {
    const model = readObjects({ tags: [c4d.environment('frame.tif', 'hills.tif')] });
    const fog = { color: [0, 0, 1], near: 0, far: 500 };
    expect(model.environment).toEqual({ ambient: [0.25, 0.25, 0.25], fog });
    expect(model.references).toEqual([
      { path: 'hills.tif', role: 'background' },
      { path: 'frame.tif', role: 'other' },
    ]);
  });

  it("makes the sky's colour the background, and gives the sky no geometry", () => {
    const objects = [{ tags: [c4d.tag(26), c4d.textureTag(0)] }];
    const model = read(
      c4d.c4dFile({ materials: [c4d.plainMaterial('Blue', [0, 0.5, 1])], objects }),
    );
    expect([model.environment.background, model.meshes]).toEqual([[0, 0.5, 1], []]);
    expect(warningsOf(model, 'dropped')).toContain('sky');
  });
});
