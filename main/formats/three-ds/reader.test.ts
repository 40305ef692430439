import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Model } from '../../../shared/model.ts';
import { countTriangles, measureBounds } from '../../geometry/measure.ts';
import { rounded, signedVolume, worldTriangles } from '../../geometry/surfaces.fixture.ts';
import { transformDirection, worldMatrices } from '../../geometry/transforms.ts';
import { readAs } from '../context.fixture.ts';
import { posedAt } from '../pose.fixture.ts';
import {
  corruptCopies,
  cutCopies,
  expectSound,
  unlessRefused,
  warningsOf,
} from '../soundness.fixture.ts';
import { read3ds } from './read-3ds.ts';
import {
  chunk,
  floats,
  FROM_MAX,
  keys,
  longs,
  meshObject,
  name,
  percent,
  rgb,
  studioFile,
  tag,
  WEDGE,
  words,
} from './three-ds.fixture.ts';

const read = (...parts: Parameters<typeof studioFile>) => read3ds(studioFile(...parts));
const tidy = (value: unknown) => JSON.parse(JSON.stringify(rounded(value, 3)));
const extents = (model: Model) => tidy(Object.values(measureBounds(model)).flat());
const QUARTER = Math.PI / 2;
const atFrame = (model: Model, frame: number) => posedAt(model, frame / 30);

function facing(model: Model, side: 'forward' | 'up' = 'forward') {
  const index = model.nodes.findIndex(({ camera, light }) => camera ?? light);
  const { aim } = model.nodes[index].camera ?? model.nodes[index].light;
  return tidy(transformDirection(aim[side], worldMatrices(model.nodes)[index]));
}

describe('placing', () => {
  const moved = { points: WEDGE.points.map(([x, y, z]) => [x + 10, y, z]) };
  const wedge = meshObject('Wedge', { ...moved, axes: [1, 0, 0, 0, 1, 0, 0, 0, 1, 10, 0, 0] });

  it('leaves an object where it is stored if no tag has keys for it', async () => {
    const bare = chunk(0xb002, chunk(0xb010, name('Wedge'), words(0, 0, -1)));
    for (const keyframer of [undefined, [bare]]) {
      const model = await readAs('misnamed.obj', studioFile([wedge], keyframer));
      expect([model.format, model.conventions.up, model.warnings]).toEqual(['3ds', 'z', []]);
      expect(extents(model)).toEqual([10, 0, 0, 11, 2, 3]);
    }
  });

  it('turns an object clockwise about its pivot', () => {
    const spec = { at: [5, 0, 0], pivot: [1, 0, 0], turn: [QUARTER, 0, 0, 1] };
    expect(extents(read([wedge], [tag(0, 'Wedge', spec)]))).toEqual([5, 0, 0, 7, 1, 3]);
  });

  it('follows a parent that comes later, and not its pivot', () => {
    const parent = tag(7, '$$$DUMMY', { instance: 'Rig', scale: [2, 2, 2], pivot: [9, 9, 9] });
    const model = read([wedge], [tag(3, 'Wedge', { parent: 7, at: [0, 0, 1] }), parent]);
    expect(model.nodes).toMatchObject([{ name: 'Rig' }, { name: 'Wedge', parent: 0 }]);
    expect(extents(model)).toEqual([0, 0, 2, 2, 4, 8]);
  });

  it('shares a mesh among instances, each with its own pivot', () => {
    const model = read([wedge], [tag(0, 'Wedge'), tag(1, 'Wedge', { pivot: [0, 0, -4] })]);
    expect([model.meshes.length, countTriangles(model)]).toEqual([1, 8]);
    expect(extents(model)).toEqual([0, 0, 0, 1, 2, 7]);
  });

  it('gives objects of one name a tag each', () => {
    const flat = meshObject('Wedge', { faces: [[0, 1, 2]] });
    const model = read([wedge, flat], [tag(0, 'Wedge'), tag(1, 'Wedge', { at: [0, 0, -1] })]);
    expect([countTriangles(model), extents(model)]).toEqual([5, [0, 0, -1, 1, 2, 3]]);
  });

  it('keeps a mirrored object as the editor has it, and the right way out', () => {
    const mirrored = meshObject('Wedge', {
      ...moved,
      axes: [-1, 0, 0, 0, 1, 0, 0, 0, 1, 10, 0, 0],
    });
    const model = read([mirrored], [tag(0, 'Wedge', { at: [10, 0, 0] })]);
    expect(extents(model)).toEqual([10, 0, 0, 11, 2, 3]);
    expect(signedVolume(worldTriangles(model))).toBeCloseTo(1);
  });

  it('hides an object without hiding its children', () => {
    const tags = [tag(0, 'Ghost'), tag(1, 'Wedge', { parent: 0 })];
    expect(countTriangles(read([meshObject('Ghost', { hidden: true }), wedge], tags))).toBe(4);
  });

  it('hides an instance that the keyframer hides, unless nothing else shows', () => {
    const [hidden, shown] = [
      tag(0, 'Wedge', { flags: 0x4800 }),
      tag(1, 'Wedge', { flags: 0x4000 }),
    ];
    expect(read([wedge], [hidden, shown]).nodes.map((it) => it.hidden)).toEqual([true, false]);
    expect(countTriangles(read([wedge], [hidden]))).toBe(4);
  });

  it('breaks a circle of parents', () => {
    const model = read([wedge], [tag(0, 'Wedge', { parent: 1 }), tag(1, 'Loop', { parent: 0 })]);
    expect([countTriangles(model), warningsOf(model, 'damaged')]).toEqual([
      4,
      expect.stringContaining('own ancestor'),
    ]);
  });

  it.each([
    [1, [], null],
    [1, [FROM_MAX], 0.0254],
    [39.37008, [], 1],
    [0, [FROM_MAX], null],
  ])('takes a master scale of %d for a unit only if it means one', (scale, keyframer, metres) => {
    const model = read([chunk(0x0100, floats(scale)), wedge], keyframer);
    expect(model.conventions.metresPerUnit).toBe(metres);
  });
});

describe('animation', () => {
  const moving = (...tracks: Buffer[]) =>
    read([meshObject('Wedge')], [tag(0, 'Wedge', { tracks })]);

  it('keeps the tension of keys, at 30 frames to the second from the earliest', () => {
    const model = moving(
      keys(
        0xb020,
        [
          [-15, 0, 0, 0],
          [45, 8, 0, 0],
        ],
        1,
      ),
    );
    expect(tidy(model.animations[0].decode(() => expect.unreachable()))).toMatchObject([
      { property: 'translation', times: [0, 2], spline: [1, 0, 0, 1, 0, 0] },
    ]);
  });

  it('adds each turn to those before it, about the axes of the parent', () => {
    const model = moving(
      keys(0xb021, [
        [0, QUARTER, 0, 0, 1],
        [10, QUARTER, 1, 0, 0],
      ]),
    );
    expect(extents(atFrame(model, 10))).toEqual([0, 0, 0, 2, 3, 1]);
  });

  it('spins all the way round between two keys', () => {
    const model = moving(
      keys(0xb021, [
        [0, 0, 0, 0, 1],
        [40, 4 * QUARTER, 0, 0, 1],
      ]),
    );
    expect(extents(atFrame(model, 20))).toEqual([-1, -2, 0, 0, 0, 3]);
  });

  it('says which keys it does not play', () => {
    expect(warningsOf(moving(keys(0xb029, [[5]])), 'dropped')).toContain('visibility of "Wedge"');
  });
});

describe('cameras and lights', () => {
  const camera = chunk(0x4000, name('Eye'), chunk(0x4700, floats(0, 0, 0, 5, 0, 0, 0, 2400 / 90)));
  const cameraTags = [
    tag(0, 'Eye', { kind: 0xb003 }),
    tag(1, 'Eye', {
      kind: 0xb004,
      tracks: [
        keys(0xb020, [
          [0, 5, 0, 0],
          [30, 0, 5, 0],
        ]),
      ],
    }),
  ];

  it('aims a camera at its target, upright', () => {
    const model = read([camera]);
    expect([facing(model), facing(model, 'up')]).toEqual([
      [1, 0, 0],
      [0, 0, 1],
    ]);
    expect(model.nodes[0].camera.verticalFov).toBeCloseTo(2 * Math.atan(3 / 4));
  });

  it('turns a camera as its target moves', () => {
    expect(facing(atFrame(read([camera], cameraTags), 30))).toEqual([0, 1, 0]);
  });

  it("places a camera's child along its view only in a file from 3ds Max", () => {
    const tags = [...cameraTags, tag(2, 'Wedge', { parent: 0, at: [0, 0, -10] })];
    const objects = [camera, meshObject('Wedge')];
    expect(extents(read(objects, [FROM_MAX, ...tags]))).toEqual([7, -1, 0, 10, 0, 2]);
    expect(extents(read(objects, tags))).toEqual([0, 0, -10, 1, 2, -7]);
  });

  it('reads a spotlight', () => {
    const parts = [
      rgb(255, 0, 0),
      chunk(0x465b, floats(2)),
      chunk(0x4610, floats(1, 2, 0, 60, 90)),
    ];
    const model = read([chunk(0x4000, name('Lamp'), chunk(0x4600, floats(1, 2, 3), ...parts))]);
    expect(tidy(model.nodes[0])).toMatchObject({
      translation: [1, 2, 3],
      light: { type: 'spot', color: [1, 0, 0], intensity: 2, cone: { inner: 0.524, outer: 0.785 } },
    });
    expect(facing(model)).toEqual([0, 0, -1]);
  });
});

const map = (id: number, file: string, ...rest: Buffer[]) =>
  percent(id, 50, chunk(0xa300, name(file)), ...rest);
const OAK = chunk(
  0xafff,
  chunk(0xa000, name('Chêne')),
  chunk(0xa020, chunk(0x0012, Buffer.of(9, 9, 9)), rgb(255, 51, 0)),
  percent(0xa050, 25),
  chunk(0xa081),
  map(
    0xa200,
    'OAK.TGA',
    chunk(0xa351, words(2)),
    chunk(0xa354, floats(4)),
    chunk(0xa35a, floats(0.5)),
  ),
  map(0xa230, 'GRAIN.GIF'),
  map(0xa204, 'SHINE.CEL'),
);

it.each([
  ['a bare flag', [], [1, 0.2, 0]],
  ["assimp's black", [rgb(0, 0, 0)], [0, 0, 0]],
  ["assimp's green", [rgb(0, 255, 0)], [0, 1, 0]],
])('glows as %s says', (_, parts, emissive) => {
  const lamp = chunk(0xafff, chunk(0xa020, rgb(255, 51, 0)), chunk(0xa080, ...parts));
  expect(tidy(read([meshObject('Wedge'), lamp]).materials[0].emissive)).toEqual(emissive);
});

it('gives faces their materials, and materials their maps', () => {
  const model = read([meshObject('Wedge', { materials: { Chêne: [1], Lost: [2] } }), OAK]);
  expect(tidy(model.materials)).toMatchObject([
    {
      name: 'Chêne',
      color: [1, 0.2, 0],
      opacity: 0.75,
      bumpMap: { reference: 1, strength: 0.5 },
      colorMap: { reference: 0, repeat: [4, 1], offset: [0, 0.5], wrap: ['mirror', 'mirror'] },
    },
  ]);
  expect(model.references.map(({ path, role }) => `${role} ${path}`)).toEqual([
    'color OAK.TGA',
    'bump GRAIN.GIF',
    'specular SHINE.CEL',
  ]);
  expect(model.meshes[0].parts).toMatchObject([
    { material: null, count: 9, doubleSided: false },
    { material: 0, count: 3, doubleSided: true },
  ]);
  expect(warningsOf(model, 'dropped')).toContain('lacks the material "Lost"');
});

it("finds a face's material in another case", () => {
  const model = read([meshObject('Wedge', { materials: { chêne: [0, 1, 2, 3] } }), OAK]);
  expect([model.meshes[0].parts, model.warnings]).toMatchObject([[{ material: 0 }], []]);
});

describe("a map's amount and options", () => {
  const withMap = (id: number, amount: number, options = 0) => {
    const picture = percent(
      id,
      amount,
      chunk(0xa300, name('A.TGA')),
      chunk(0xa351, words(options)),
    );
    return read([meshObject('Wedge'), chunk(0xafff, picture)]);
  };

  it.each([
    [0xa200, 25, 0, { colorMap: { amount: 0.25, ignoresAlpha: false } }],
    [0xa200, 70, 0, { colorMap: { amount: 1 } }],
    [0xa200, 0, 0x100, { colorMap: { amount: 1, ignoresAlpha: true } }],
    [0xa210, 100, 0x08, { opacityMap: { isInverted: true } }],
    [0xa230, 50, 0x08, { bumpMap: { strength: -0.5 } }],
    [0xa33d, 25, 0, { emissive: [0.25, 0.25, 0.25] }],
  ])('are kept for chunk %i at %i with %i', (id, amount, options, material) => {
    expect(withMap(id, amount, options)).toMatchObject({ materials: [material], warnings: [] });
  });

  it.each([
    [0xa200, 100, 0x08, 'inverts or tints'],
    [0xa200, 100, 0x80, 'inverts or tints'],
    [0xa210, 40, 0, 'weakens its opacity map'],
  ])('are named as lost for chunk %i at %i with %i', (id, amount, options, loss) => {
    expect(warningsOf(withMap(id, amount, options), 'approximated')).toContain(loss);
  });
});

it.each([
  [
    [1, 3],
    [0, -0.707, -0.707],
  ],
  [
    [1, 2],
    [0, 0, -1],
  ],
  [
    [0, 0],
    [0, 0, -1],
  ],
])('shades faces in the groups %j, across doubled vertices', (groups, expected) => {
  const points = [...WEDGE.points, ...WEDGE.points];
  const { normals } = read([
    meshObject('Fold', {
      points,
      faces: [
        [0, 2, 1],
        [4, 5, 7],
      ],
      groups,
    }),
  ]).meshes[0];
  const at = normals.indices[0] * 3;
  expect(tidy(normals.values.subarray(at, at + 3))).toEqual(expected);
});

it('lists every chunk, with the fields of those that it knows', () => {
  const model = read([chunk(0x7777, longs(1)), meshObject('Wedge')]);
  expect(
    model.chunks.map(({ type, parent, offset, size }) => [type, parent, offset, size]),
  ).toEqual([
    ['4D4D', null, 0, 140],
    ['0002', 0, 6, 4],
    ['3D3D', 0, 16, 124],
    ['7777', 2, 22, 4],
    ['4000', 2, 32, 108],
    ['4100', 4, 44, 96],
    ['4110', 5, 50, 50],
    ['4120', 5, 106, 34],
  ]);
  expect([3, 4].map((it) => [model.chunks[it].title, model.readFields(it)])).toEqual([
    [undefined, undefined],
    ['Object', { name: 'Wedge' }],
  ]);
});

describe('damage', () => {
  const pair = studioFile([meshObject('One'), meshObject('Two')]);

  it('gives the faces before a cut, and says where it is', () => {
    const model = read3ds(pair.subarray(0, -10));
    expect(countTriangles(model)).toBe(6);
    expect(model.warnings[0].message).toBe(
      'The file ends early, at byte 236, inside 4120 (Faces) at byte 206.',
    );
  });

  it('fails when nothing is whole', () => {
    expect(() => read3ds(pair.subarray(0, 60))).toThrow('ends early');
  });

  it('goes on after an object with an impossible length inside it', () => {
    const file = Buffer.from(pair);
    file.writeUInt32LE(0xffffff, 40);
    const model = read3ds(file);
    expect([countTriangles(model), warningsOf(model, 'damaged')]).toEqual([
      4,
      expect.stringContaining('byte 38'),
    ]);
  });

  it('overlooks padding, and a first length that is too small', () => {
    const file = Buffer.concat([pair, Buffer.alloc(40, 0x1a)]);
    file.writeUInt32LE(16, 2);
    const model = read3ds(file);
    expect([countTriangles(model), model.warnings]).toEqual([8, []]);
  });

  it('gives a sound model or a clear error, whatever is wrong', async () => {
    const spec = { uvs: [0, 0, 1, 0, 0, 1, 1, 1], groups: [1, 1, 2, 2], materials: { Chêne: [0] } };
    const spot = chunk(
      0x4600,
      floats(1, 2, 3),
      rgb(9, 9, 9),
      chunk(0x4610, floats(0, 0, 0, 40, 50)),
    );
    const file = studioFile(
      [
        OAK,
        meshObject('Wedge', { ...spec, axes: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0] }),
        chunk(0x4000, name('Lamp'), spot),
      ],
      [
        tag(0, 'Wedge', {
          tracks: [
            keys(
              0xb021,
              [
                [0, 0, 0, 0, 1],
                [9, 3, 0, 1, 0],
              ],
              0.5,
            ),
          ],
        }),
        tag(1, 'Lamp', { kind: 0xb007, parent: 0 }),
      ],
    );
    const property = fc.asyncProperty(
      fc.oneof(cutCopies(file), corruptCopies(file)),
      async (bytes) => {
        const model = unlessRefused(() => read3ds(bytes));
        if (!model) return;
        await expectSound(model);
        for (const { values, times } of model.animations.flatMap((it) => it.decode(() => {}))) {
          expect([...values, ...times].every(Number.isFinite)).toBe(true);
        }
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });
});
