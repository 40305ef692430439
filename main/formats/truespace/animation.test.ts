import { describe, expect, it } from 'vitest';
import type { Model, Vec3 } from '../../../shared/model.ts';
import type { Warning } from '../../../shared/problem.ts';
import { rounded } from '../../geometry/surfaces.fixture.ts';
import { box } from './box.fixture.ts';
import { crate, ENCODINGS, messagesOf, readDrafts, typed } from './drafts.fixture.ts';
import { channel, type ChannelOptions } from './write/channels.ts';
import { draft, type Draft } from './write/file.ts';
import { placed, type Placement } from './write/objects.ts';

const HALF = Math.SQRT1_2;
const DOUBLED = [
  [2, 0, 0, 0],
  [0, 2, 0, 0],
  [0, 0, 2, 0],
];

/** A key every 30 frames. */
function keyed(
  type: ChannelOptions['type'],
  values: number[][],
  more: Partial<ChannelOptions> = {},
) {
  return channel({ type, keys: values.map((value, i) => ({ frame: i * 30, value })), ...more });
}

function play(model: Model) {
  const warnings: Warning[] = [];
  const tracks = model.animations[0].decode((warning) => warnings.push(warning));
  return { tracks: rounded(tracks), warnings };
}

describe.each(ENCODINGS)('animation in %s', (encoding) => {
  const moving = (placement: Placement, ...children: Draft[]) =>
    readDrafts(encoding, crate({ ...placement, children }));
  const STEP = [
    [0, 0, 0],
    [1, 2, 3],
  ];

  it('moves from the saved pose, at 30 frames a second', () => {
    expect(play(moving({ center: [10, 0, 0] }, keyed('Move', STEP))).tracks).toEqual([
      { node: 0, property: 'translation', times: [0, 1], values: [10, 0, 0, 11, 2, 3] },
    ]);
  });

  it('takes the keys of later versions as they stand', () => {
    const model = moving({ center: [10, 0, 0] }, { ...keyed('Move', STEP), version: 12 });
    expect(play(model).tracks).toMatchObject([{ values: STEP.flat() }]);
  });

  it('turns on from the saved pose, by quaternions with w first', () => {
    const axes: [Vec3, Vec3, Vec3] = [
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, 1],
    ];
    const model = moving(
      { axes },
      keyed('Rotate', [
        [1, 0, 0, 0],
        [HALF, 0, 0, HALF],
      ]),
    );
    expect(play(model).tracks).toMatchObject([
      { property: 'rotation', values: rounded([0, 0, HALF, HALF, 0, 0, 1, 0]) },
    ]);
  });

  it('scales, and keeps the parameters of a spline', () => {
    const keys = [
      { frame: 0, value: [1, 1, 1] },
      { frame: 15, value: [2, 3, 4], spline: [0.5, -1, 0.25] as Vec3 },
    ];
    expect(play(moving({}, channel({ type: 'Scale', keys }))).tracks).toMatchObject([
      {
        property: 'scale',
        times: [0, 0.5],
        values: [1, 1, 1, 2, 3, 4],
        spline: [0, 0, 0, 0.5, -1, 0.25],
      },
    ]);
  });

  it.each([
    [9, STEP],
    [
      12,
      [
        [2, 3, 4],
        [3, 5, 7],
      ],
    ],
  ])("offsets a vertex through the mesh's matrix in version %i", (version, values) => {
    const model = moving(
      { transform: DOUBLED },
      { ...keyed('Vertex', values, { vertex: 7 }), version },
    );
    expect(play(model).tracks).toMatchObject([
      { property: 'vertex', vertex: 7, values: [0, 0, 0, 2, 4, 6] },
    ]);
  });

  it('moves a copy at the end of the vertices with its original, unless few vertices move', () => {
    const { vertices, faces } = box();
    const withCopy = { vertices: [...vertices, vertices[7]], faces };
    const movedBy = (keyedVertices: number[]) => {
      const children = keyedVertices.map((vertex) => keyed('Vertex', STEP, { vertex }));
      return play(readDrafts(encoding, crate({ ...withCopy, children }))).tracks;
    };
    const all = movedBy([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(all.slice(8)).toEqual([{ ...all[7], vertex: 8 }]);
    expect(movedBy([7])).toHaveLength(1);
  });

  it('goes by the base frame rate of the render options', () => {
    const labels = [
      'Raytrace enable',
      'Resolution',
      'Width',
      'Height',
      'Antialias',
      'Framerate',
      'Depth',
    ];
    const at24 = draft(
      'ROpt',
      5,
      typed(...labels.map((label) => `${label} l(1)`), 'Base framerate l(4)'),
    );
    expect(play(moving({}, keyed('Move', STEP), at24)).tracks).toMatchObject([
      { times: [0, 1.25] },
    ]);
  });

  it('makes an animation of each name, and none of a single pose', () => {
    const channels = [
      keyed('Move', STEP),
      keyed('Scale', STEP),
      keyed('Move', STEP, { name: 'Local1' }),
      keyed('Move', [STEP[1]], { name: 'Pose' }),
    ];
    expect(moving({}, ...channels).animations).toMatchObject([
      { name: 'Global', channels: 2 },
      { name: 'Local1', channels: 1 },
    ]);
  });

  it('puts keys in order, and keeps the first of two on one frame', () => {
    const keys = [60, 0, 30, 30].map((frame, i) => ({ frame, value: [i, 0, 0] }));
    expect(play(moving({}, channel({ type: 'Move', keys }))).tracks).toMatchObject([
      { times: [0, 1, 2], values: [1, 0, 0, 2, 0, 0, 0, 0, 0] },
    ]);
  });

  it.each([
    ['a vertex that does not exist', keyed('Vertex', STEP, { vertex: 8 })],
    ['corrupt keys', keyed('Move', [STEP[0], [1e30, 0, 0]])],
  ])('reports a channel with %s, and plays the others', (reason, broken) => {
    expect(play(moving({}, broken, keyed('Scale', STEP)))).toMatchObject({
      tracks: [{ property: 'scale' }],
      warnings: [{ code: 'damaged', message: expect.stringContaining(reason) }],
    });
  });

  it('says what it does not play', () => {
    const key = 'time f(0) acc f(0) color f(1,1,1)';
    const flicker = draft(
      'Chan',
      9,
      typed('Name s(Global)', 'type s(LightColor)', 'flags hx(0) frames h(2)', key, key),
    );
    expect(messagesOf(moving({}, flicker))).toEqual([
      'dropped: LightColor animation is not played.',
    ]);
  });

  it('says so of a lone key that makes an object invisible', () => {
    const head = typed('Name s(Global)', 'type s(Invisible)', 'flags hx(0) frames h(1)');
    expect(messagesOf(moving({}, draft('Chan', 9, head)))).toEqual([
      'dropped: Invisible animation is not played.',
    ]);
  });

  it.each([
    ['open', '0', []],
    ['closed', '20', [0, 0, 0]],
  ])('draws a path that is %s as a line', (_, flags, closing) => {
    const keys = ['0 0 0', '4 0 0', '4 3 0'].map(
      (it, i) => `time f(${i}) acc f(0) position f(${it})`,
    );
    const shape = draft(
      'Chan',
      9,
      typed('Name s(Global)', 'type s(Move)', `flags hx(${flags}) frames h(3)`, ...keys),
    );
    const model = readDrafts(encoding, draft('Path', 1, placed({}), [shape]));
    expect(model).toMatchObject({
      animations: [],
      nodes: [{ kind: 'curve', mesh: 0 }],
      meshes: [{ parts: [{ topology: 'lines' }] }],
    });
    expect(rounded(model.meshes[0].positions)).toEqual([0, 0, 0, 4, 0, 0, 4, 3, 0, ...closing]);
  });
});
