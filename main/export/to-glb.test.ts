import { join } from 'node:path';
import { getBounds } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { openModel, type OpenedModel } from '../assets/open-model.ts';
import { opened, panel } from '../assets/opened.fixture.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { c4dFile, cube, sampleC4d } from '../formats/cinema4d/cinema4d.fixture.ts';
import { cogsFile, FLOAT4, sampleCogs, TETRAHEDRON } from '../formats/cogs/cogs.fixture.ts';
import { mayBeModel } from '../formats/registry.ts';
import { box, boxFile } from '../formats/truespace/box.fixture.ts';
import { channel, type ChannelOptions } from '../formats/truespace/write/channels.ts';
import { fields, floats, long } from '../formats/truespace/write/fields.ts';
import { draft } from '../formats/truespace/write/file.ts';
import { material } from '../formats/truespace/write/materials.ts';
import { group, hidden, light, mesh } from '../formats/truespace/write/objects.ts';
import {
  BLUE,
  bmpFile,
  GREEN,
  hueOf,
  plain,
  pngFile,
  quarters,
  RED,
  WHITE,
} from '../images/pictures.fixture.ts';
import { sampleFiles } from '../samples/write-samples.ts';
import { readValidGlb, rounded, texelFinder, trianglesOf, volumeOf } from './glb.fixture.ts';
import { convertToGlb } from './to-glb.ts';
import type { ConvertOptions } from './to-scene.ts';

async function exported(model: Promise<OpenedModel>, options: Partial<ConvertOptions> = {}) {
  const { bytes, warnings } = await convertToGlb(await model, {
    animation: true,
    bakeSize: 128,
    ...options,
  });
  const document = await readValidGlb(bytes);
  const root = document.getRoot();
  const { min, max } = getBounds(root.getDefaultScene());
  const codes = warnings.map(({ code }) => code);
  return { bytes, codes, document, root, bounds: [rounded(min), rounded(max)] };
}

it('exports every sample as a GLB in which the Khronos validator finds no error', async () => {
  const files = {
    ...Object.fromEntries(sampleFiles()),
    'a.c4d': sampleC4d(),
    'a.cogsbin': sampleCogs(),
  };
  const folder = scratch(files);
  const models = Object.keys(files).filter(mayBeModel);
  expect(models.length).toBeGreaterThan(10);
  for (const name of models) {
    const { root, codes } = await exported(openModel(join(folder, name)));
    expect(root.listMeshes(), name).not.toEqual([]);
    expect(codes, name).not.toContain('texture-missing');
  }
});

describe('space', () => {
  it("stands trueSpace's z up along y", async () => {
    const { bounds } = await exported(opened(boxFile({ size: [2, 3, 4] })));
    expect(bounds).toEqual([
      [0, 0, -3],
      [2, 4, 0],
    ]);
  });

  it("turns CINEMA 4D's depth, which runs away from the viewer, towards -z", async () => {
    const objects = [{ position: [10, 20, 30], tags: cube() }];
    const [min, max] = (await exported(opened(c4dFile({ objects })))).bounds;
    const halfSide = (max[0] - min[0]) / 2;
    expect(rounded(min.map((it) => it / halfSide))).toEqual([9, 19, -31]);
  });

  const MIRROR = [
    [-1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
  ];
  const tetrahedron = (scale) =>
    cogsFile({ meshes: [TETRAHEDRON], nodes: [{ mesh: 0, count: 12, scale }] });

  it.each([
    ['a trueSpace box', boxFile()],
    ['a mirrored trueSpace box', [mesh({ ...box(), transform: MIRROR })]],
    ['a CINEMA 4D cube', c4dFile({ objects: [{ tags: cube() }] })],
    ['a mirrored CINEMA 4D cube', c4dFile({ objects: [{ tags: cube(), scale: [1, -1, 1] }] })],
    ['a Cogs tetrahedron', tetrahedron([1, 1, 1])],
    ['a mirrored Cogs tetrahedron', tetrahedron([1, 1, -1])],
  ])('turns the faces and normals of %s outward', async (_, model) => {
    const { document, root } = await exported(opened(model));
    expect(volumeOf(document)).toBeGreaterThan(0);

    // Normals are in the mesh's own space.
    for (const node of root.listNodes()) node.setScale([1, 1, 1]).setRotation([0, 0, 0, 1]);
    for (const {
      points: [a, b, c],
      normals,
    } of trianglesOf(document)) {
      const front = vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a));
      expect(Math.min(...normals.map((it) => vec3.dot(it, front)))).toBeGreaterThan(0);
    }
  });

  it.each([
    ['faceted', 1],
    [89, 1],
    [91, 0.577],
    ['smooth', 0.577],
  ] as const)("shades a cube's right angles by the facet setting %s", async (facet, largest) => {
    const children = [material({ color: [1, 1, 1], facet })];
    const { document } = await exported(opened([mesh({ ...box([1, 1, 1]), children })]));
    const normals = trianglesOf(document).flatMap((it) => it.normals);
    const parts = rounded(normals.map((normal) => Math.max(...normal.map(Math.abs))));
    expect(new Set(parts)).toEqual(new Set([largest]));
  });

  it('leaves out a hidden group with all that is in it, unless asked', async () => {
    const model = opened([panel(), group({ name: 'Spare', children: [hidden(), mesh(box())] })]);
    expect(trianglesOf((await exported(model)).document)).toHaveLength(2);
    expect(trianglesOf((await exported(model, { includeHidden: true })).document)).toHaveLength(14);
  });

  it('refuses a file in which all is hidden', async () => {
    const model = opened([panel({}, { children: [hidden()] })]);
    await expect(exported(model)).rejects.toMatchObject({ code: 'nothing-to-draw' });
  });

  it('aims a spot light as the file does', async () => {
    const { root } = await exported(opened([panel(), light({ type: 'Spot', color: [1, 1, 1] })]));
    const lamp = root.listNodes().find((node) => node.getExtension('KHR_lights_punctual'));
    expect(rounded(vec3.transformQuat([], [0, 0, -1], lamp.getWorldRotation()))).toEqual([0, 1, 0]);
  });
});

describe('materials', () => {
  it('makes display colours linear, and blends only what is see-through', async () => {
    const model = opened([panel({ color: [0.5, 0.2, 1], opacity: 0.25 }), panel()]);
    const [glass, wall] = (await exported(model)).root.listMaterials();
    expect(rounded(glass.getBaseColorFactor())).toEqual([0.214, 0.033, 1, 0.25]);
    expect([glass.getAlphaMode(), wall.getAlphaMode()]).toEqual(['BLEND', 'OPAQUE']);
  });

  it('keeps lines and points as what they are', async () => {
    const { positions } = TETRAHEDRON;
    const file = cogsFile({
      materials: [[['diffuseColor', FLOAT4, [1, 0, 0, 1]]]],
      meshes: [
        { positions, topology: 0 },
        { positions, topology: 1 },
      ],
      nodes: [
        { mesh: 0, count: 4 },
        { mesh: 1, count: 4 },
      ],
    });
    const { root } = await exported(opened(file));
    expect(root.listMeshes().map((it) => it.listPrimitives()[0].getMode())).toEqual([0, 1]);
  });
});

describe('textures', () => {
  /** The colours at the panel's top left, top right, bottom left and bottom right. */
  async function cornersOf(model: OpenedModel, reach = 0.5): Promise<number[][]> {
    const texelAt = texelFinder((await exported(model)).document);
    return [reach, -reach].flatMap((y) => [reach, -reach].map((x) => texelAt(x, y)));
  }
  const QUARTERS = { 'map.png': pngFile(quarters()) };

  it.each([
    ['map.png', QUARTERS],
    ['map.bmp', { 'map.bmp': bmpFile(quarters()) }],
  ])('shows %s upright and not mirrored', async (path, beside) => {
    const model = opened([panel({ texture: { path } })], beside);
    expect(await cornersOf(model)).toEqual([RED, GREEN, BLUE, WHITE]);
  });

  it('repeats and moves a picture from its bottom left', async () => {
    const part = (offset) =>
      opened([panel({ texture: { path: 'map.png', repeats: [0.5, 0.25], offset } })], QUARTERS);
    expect(await cornersOf(part([0, 0]))).toEqual([BLUE, BLUE, BLUE, BLUE]);
    expect(await cornersOf(part([0.25, 0.375]))).toEqual([RED, GREEN, BLUE, WHITE]);
  });

  it("embeds a PNG once and as it is, in place of the material's colour", async () => {
    const texture = { path: 'map.png' };
    const model = opened([panel({ texture, color: [1, 0, 0] }), panel({ texture })], QUARTERS);
    const { root } = await exported(model);
    expect(root.listTextures().map((it) => Buffer.from(it.getImage()))).toEqual([
      QUARTERS['map.png'],
    ]);
    expect(root.listMaterials()[0].getBaseColorFactor()).toEqual([1, 1, 1, 1]);
  });

  it("shows the material's colour through an overlay, and the scene through any other", async () => {
    const clear = (overlay: boolean) =>
      opened([panel({ color: [0, 1, 0], texture: { path: 'a.png', overlay } })], {
        'a.png': pngFile(plain([255, 0, 0, 0])),
      });
    expect((await cornersOf(clear(true)))[0]).toEqual(GREEN);
    expect((await exported(clear(false))).root.listMaterials()[0].getAlphaMode()).toBe('BLEND');
  });

  it.each(['diary.txt', 'diary.png'])('never embeds %s, which is no picture', async (path) => {
    const beside = { [path]: 'Dear diary, this is for nobody else to read.' };
    const { bytes, root, codes } = await exported(opened(boxFile({ texture: path }), beside));
    expect(Buffer.from(bytes).includes('Dear diary')).toBe(false);
    expect([root.listTextures(), codes]).toEqual([[], ['texture-unreadable']]);
  });

  it('warns of a texture that is missing, and makes a normal map of a bump map', async () => {
    const look = { texture: { path: 'lost.png' }, bump: { path: 'map.png', amplitude: 0.5 } };
    const { codes, root } = await exported(opened([panel(look)], QUARTERS));
    expect(codes).toEqual(['texture-missing']);
    const [material] = root.listMaterials();
    expect([material.getNormalTexture().getName(), material.getNormalScale()]).toEqual([
      'map-normals',
      0.5,
    ]);
  });

  it('warns of a texture on a mesh that has no UVs', async () => {
    const paint = material({ color: [1, 1, 1], texture: { path: 'map.png' } });
    const bare = mesh({ ...box(), uvs: [], children: [paint] });
    const { codes, root } = await exported(opened([bare], QUARTERS));
    expect([codes, root.listTextures()]).toEqual([['dropped'], []]);
  });

  it.each(['granite', 'marble', 'wood'] as const)('bakes %s from its own colours', async (kind) => {
    const pattern = {
      kind,
      scale: 1,
      colors: [
        [1, 0, 0],
        [0, 0, 1],
      ],
    };
    const { document, codes } = await exported(opened([panel({ color: [0, 1, 0], pattern })]));
    const texelAt = texelFinder(document);
    const steps = Array.from({ length: 20 }, (_, i) => i / 10 - 0.95);
    const texels = steps.flatMap((x) => steps.map((y) => texelAt(x, y + 0.01)));
    expect(texels.map(hueOf)).toEqual(expect.arrayContaining(['red', 'blue']));
    expect(Math.max(...texels.map(([, green]) => green))).toBe(0);
    expect(codes).toEqual(['approximated']);
  });

  it('bakes a coarse pattern into no more pixels than show all of it', async () => {
    const sideAt = async (scale: number) => {
      const pattern = {
        kind: 'wood' as const,
        scale,
        colors: [
          [1, 0, 0],
          [0, 0, 1],
        ],
      };
      const { root } = await exported(opened([panel({ color: [0, 1, 0], pattern })]));
      return root.listTextures()[0].getSize()?.[0];
    };
    expect([await sideAt(0.05), await sideAt(20)]).toEqual([32, 128]);
  });

  it('bakes a material rectangle where its UVs lie, with its own picture upright', async () => {
    const area = fields`${long(0)}${floats([0, 0.5])}${floats([0.5, 1])}`;
    const label = material({ color: [1, 1, 1], texture: { path: 'map.png' } });
    const children = [draft('MRec', 1, area, [label])];
    const model = opened([panel({ color: [0, 0, 0] }, { children })], QUARTERS);
    const texelAt = texelFinder((await exported(model)).document);
    const inside = [0.75, 0.25].flatMap((y) => [0.75, 0.25].map((x) => texelAt(x, y)));
    expect(inside).toEqual([RED, GREEN, BLUE, WHITE]);
    for (const [x, y] of [
      [-0.5, 0.5],
      [0.5, -0.5],
      [-0.5, -0.5],
    ]) {
      expect(texelAt(x, y)).toEqual([0, 0, 0, 255]);
    }
  });
});

describe('animation', () => {
  function moving(type: ChannelOptions['type'], values: number[][], more = {}) {
    const keys = values.map((value, i) => ({ frame: i * 30, value }));
    return channel({ type, keys, ...more });
  }

  async function played(...children) {
    const { root } = await exported(opened([panel({}, { center: [5, 0, 0], children })]));
    const [first] = root.listAnimations()[0].listChannels();
    const sampler = first.getSampler();
    const [times, values] = [sampler.getInput(), sampler.getOutput()].map((it) =>
      rounded(it.getArray()),
    );
    return { root, path: first.getTargetPath(), times, values };
  }

  const HALF = Math.SQRT1_2;

  it.each([
    [
      'Move',
      [
        [0, 0, 0],
        [1, 2, 3],
      ],
      'translation',
      [5, 0, 0, 6, 3, -2],
    ],
    [
      'Scale',
      [
        [1, 1, 1],
        [2, 3, 4],
      ],
      'scale',
      [1, 1, 1, 2, 4, 3],
    ],
    [
      'Rotate',
      [
        [1, 0, 0, 0],
        [HALF, 0, 0, HALF],
      ],
      'rotation',
      [0, 0, 0, 1, 0, 0.707, 0, 0.707],
    ],
  ] as const)("plays a %s channel in seconds and glTF's axes", async (type, keys, path, values) => {
    expect(await played(moving(type, keys))).toMatchObject({ path, times: [0, 1], values });
  });

  it('follows a spline with keys of its own, and starts at zero', async () => {
    const keys = [-30, 0].map((frame, x) => ({ frame, value: [x, 0, 0], spline: [1, 0, 0] }));
    const { times, values } = await played(channel({ type: 'Move', keys }));
    expect([times[0], times.at(-1)]).toEqual([0, 1]);
    // At full tension it starts and ends at rest: 3t² - 2t³.
    expect(values[times.indexOf(0.2) * 3]).toBeCloseTo(5.104, 3);
  });

  it('plays vertex channels as one morph target for each key', async () => {
    const lift = moving(
      'Vertex',
      [
        [0, 0, 0],
        [0, 0, 2],
        [0, 1, 0],
      ],
      { vertex: 1 },
    );
    const { root, ...weights } = await played(lift);
    expect(weights).toEqual({
      path: 'weights',
      times: [0, 1, 2],
      values: [1, 0, 0, 0, 1, 0, 0, 0, 1],
    });

    const [primitive] = root.listMeshes()[0].listPrimitives();
    const moved = primitive.listTargets().map((target) =>
      [0, 1, 2, 3].flatMap((vertex) => {
        const [rest, offset] = [primitive, target].map((it) =>
          rounded(it.getAttribute('POSITION').getElement(vertex, [])),
        );
        return offset.some(Boolean) ? [{ rest, offset }] : [];
      }),
    );
    const rest = [1 - 5, 1, 0];
    expect(moved).toEqual([[], [{ rest, offset: [0, 2, 0] }], [{ rest, offset: [0, 0, -1] }]]);
  });

  it("weighs only its own targets in each of a mesh's clips", async () => {
    const keys = [
      [0, 0, 0],
      [0, 0, 1],
    ];
    const { root } = await played(
      ...['Nod', 'Wave'].map((name) => moving('Vertex', keys, { name })),
    );
    const clips = root
      .listAnimations()
      .map((it) => [it.getName(), [...it.listSamplers()[0].getOutput().getArray()]]);
    expect(clips).toEqual([
      ['Nod', [1, 0, 0, 0, 0, 1, 0, 0]],
      ['Wave', [0, 0, 1, 0, 0, 0, 0, 1]],
    ]);
  });

  it('holds the stored pose, with animation or without', async () => {
    const model = opened([
      panel(
        {},
        {
          children: [
            moving('Move', [
              [7, 7, 7],
              [9, 9, 9],
            ]),
          ],
        },
      ),
    ]);
    for (const animation of [true, false]) {
      const { root, bounds } = await exported(model, { animation });
      expect(root.listAnimations()).toHaveLength(Number(animation));
      expect(bounds).toEqual([
        [-1, -1, 0],
        [1, 1, 0],
      ]);
    }
  });
});
