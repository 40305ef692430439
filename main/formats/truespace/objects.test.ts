import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../../shared/model.ts';
import { countTriangles, measureBounds } from '../../geometry/measure.ts';
import { area, rounded, signedVolume, worldTriangles } from '../../geometry/surfaces.fixture.ts';
import { transformDirection, worldMatrices } from '../../geometry/transforms.ts';
import { box } from './box.fixture.ts';
import { crate, ENCODINGS, messagesOf, readDrafts, typed } from './drafts.fixture.ts';
import { perEncoding } from './write/fields.ts';
import { draft, type Draft } from './write/file.ts';
import {
  camera,
  currentPosition,
  faceList,
  group,
  hidden,
  light,
  localAxes,
  objectName,
  placed,
  polyhedron,
  scene,
  unit,
  type Corner,
} from './write/objects.ts';

const TURNED: [Vec3, Vec3, Vec3] = [
  [0, 1, 0],
  [-1, 0, 0],
  [0, 0, 1],
];
const ring = (...vertices: number[]) => vertices.map((vertex): Corner => [vertex, 0]);
const flat = (...numbers: number[]) =>
  Array.from({ length: numbers.length / 2 }, (_, i): Vec3 => [
    numbers[i * 2],
    numbers[i * 2 + 1],
    0,
  ]);

describe.each(ENCODINGS)('in %s', (encoding) => {
  const read = (...drafts: Draft[]) => readDrafts(encoding, ...drafts);

  describe('faces', () => {
    it('run clockwise, as the conventions say', () => {
      const model = read(crate());
      expect(model.conventions).toMatchObject({ up: 'z', winding: 'clockwise' });
      expect(signedVolume(worldTriangles(model))).toBeCloseTo(-2 * 3 * 4);
    });

    it('may be concave', () => {
      const vertices = flat(3, 1, 1, 1, 1, 3, 0, 3, 0, 0, 3, 0);
      const model = read(crate({ vertices, faces: [{ corners: ring(0, 1, 2, 3, 4, 5) }] }));
      expect(area(worldTriangles(model))).toBeCloseTo(3 * 3 - 2 * 2);
    });

    it('lose the holes that follow them', () => {
      const vertices = flat(0, 0, 4, 0, 4, 4, 0, 4, 1, 1, 1, 3, 3, 3, 3, 1);
      const faces = [
        { corners: ring(0, 1, 2, 3), holes: [ring(4, 5, 6, 7)] },
        { corners: ring(0, 1, 2) },
      ];
      expect(area(worldTriangles(read(crate({ vertices, faces }))))).toBeCloseTo(16 - 4 + 8);
    });

    it('are two-sided unless they ask to be culled', () => {
      const faces = box().faces.map((face, i) => ({ ...face, oneSided: i === 5 }));
      expect(read(crate({ faces })).meshes[0].parts).toMatchObject([
        { doubleSided: true, count: 30 },
        { doubleSided: false, count: 6 },
      ]);
    });

    it('keep their painted colours, and leave other corners bare', () => {
      const paint = perEncoding(' r255 g0 b51 a50', Uint8Array.of(255, 0, 51, 50));
      const colors = draft('VCol', 100, [
        typed('Number l(1)', 'Face l(1) Vertices l(4)'),
        paint,
        paint,
        paint,
        paint,
      ]);
      const { values, indices } = read(crate({ children: [colors] })).meshes[0].colors!;
      const at = (corner: number) =>
        rounded(values.subarray(indices[corner] * 4, indices[corner] * 4 + 4));
      expect([0, 6, 11, 12].map(at)).toEqual([
        [0, 0, 0, 0],
        [1, 0, 0.2, 0.5],
        [1, 0, 0.2, 0.5],
        [0, 0, 0, 0],
      ]);
    });

    it('are not painted with colours that are meant for others', () => {
      const colors = draft('VCol', 100, typed('Number l(1)', 'Face l(99) Vertices l(0)'));
      expect(messagesOf(read(crate({ children: [colors] })))).toEqual([
        expect.stringMatching(/^dropped: .*fit no face/),
      ]);
    });
  });

  describe('transforms', () => {
    const inGroup = (transform: number[][]) =>
      read(
        group({
          center: [5, 6, 7],
          axes: TURNED,
          transform: [
            [0, -9, 0, 5],
            [9, 0, 0, 6],
            [0, 0, 9, 7],
          ],
          children: [crate({ center: [1, 1, 1], axes: TURNED, transform })],
        }),
      );

    it.each([
      [
        'moved',
        [
          [1, 0, 0, 10],
          [0, 1, 0, 0],
          [0, 0, 1, 0],
        ],
        [10, 0, 0],
        [12, 3, 4],
        24,
      ],
      [
        'sheared',
        [
          [1, 0, 1, 0],
          [0, 1, 0, 0],
          [0, 0, 1, 0],
        ],
        [0, 0, 0],
        [6, 3, 4],
        24,
      ],
      [
        'mirrored',
        [
          [-2, 0, 0, 0],
          [0, 1, 0, 0],
          [0, 0, 1, 0],
        ],
        [-4, 0, 0],
        [0, 3, 4],
        48,
      ],
      [
        'flattened',
        [
          [1, 0, 0, 0],
          [0, 1, 0, 0],
          [0, 0, 0, 0],
        ],
        [0, 0, 0],
        [2, 3, 0],
        0,
      ],
    ])(
      "put a %s mesh in the world without its group's, right side out",
      (_, transform, min, max, volume) => {
        const model = inGroup(transform);
        expect(rounded(measureBounds(model))).toEqual({ min, max });
        expect(signedVolume(worldTriangles(model))).toBeCloseTo(-volume);
        expect(model.warnings).toEqual([]);
      },
    );

    it("make each node's origin the object's pivot", () => {
      const model = read(
        group({ center: [5, 0, 0], axes: TURNED, children: [crate({ center: [5, 2, 0] })] }),
      );
      expect(rounded(model.nodes[1])).toMatchObject({ parent: 0, translation: [2, 0, 0] });
    });

    it('survive axes that span no space', () => {
      const model = read(
        crate({
          axes: [
            [0, 0, 0],
            [0, 0, 0],
            [0, 0, 0],
          ],
        }),
      );
      expect(measureBounds(model)).toEqual({ min: [0, 0, 0], max: [2, 3, 4] });
    });
  });

  describe('objects', () => {
    it('are named as trueSpace shows them', () => {
      const names = ['Old crate', 'Crate,2', 'Crate,0', '', ',1', 'Größe €'];
      const { nodes } = read(...names.map((name) => crate({ name })));
      expect(nodes.map(({ name }) => name)).toEqual([
        'Old crate',
        'Crate,2',
        'Crate',
        'NoName',
        'NoName,1',
        'Größe €',
      ]);
    });

    it('are hidden with their group', () => {
      const model = read(group({ children: [hidden(), crate()] }), crate());
      expect(model.nodes.map((node) => node.hidden)).toEqual([true, false, false]);
      expect(countTriangles(model)).toBe(12);
    });

    it("show a metaball's skin and not its primitives", () => {
      const children = [group({ children: [crate(box([9, 9, 9]))] }), crate()];
      const model = read(draft('Mbal', 2, [placed({}), typed('Metaball flags: h(0)')], children));
      expect(measureBounds(model)?.max).toEqual([2, 3, 4]);
    });

    it("show a Plastiform's mesh and not its tool", () => {
      const placement = [localAxes({}), currentPosition({})];
      const counts = typed(
        'Particle spacing l(1)',
        'Number of vertecies l(0)',
        'Number of face l(0)',
        'Last vertex l(0)',
        'Particles informations',
      );
      const tool = crate({ ...box([9, 9, 9]), children: [draft('OPDf', 3, placement)] });
      const clay = crate({ children: [draft('OPPl', 3, placement)] });
      const model = read(draft('OPar', 3, [objectName('Clay'), counts, placement], [tool, clay]));
      expect(measureBounds(model)?.max).toEqual([2, 3, 4]);
    });

    it('round off a NURBS control mesh, and say so', () => {
      const cage = box([2, 2, 2]);
      const control = draft('NMes', 6, [
        placed({}),
        polyhedron(cage),
        typed('Tensions :', 'f(0 0 0 0 0 0 0 0)', 'UV projection: h(1)'),
      ]);
      const model = read(
        draft('Nurb', 6, [placed({ name: 'Pebble' }), faceList(cage.faces)], [control]),
      );
      // A cube tends to a near sphere, whose radius is about 0.85 of half its side.
      for (const [x, y, z] of worldTriangles(model).flat())
        expect(Math.hypot(x - 1, y - 1, z - 1)).toBeCloseTo(0.86, 1);
      expect(signedVolume(worldTriangles(model))).toBeLessThan(0);
      expect(messagesOf(model)).toEqual([
        expect.stringMatching(/^approximated: NURBS object "Pebble"/),
      ]);
    });

    it('link a joint to the bones beside it, not to their namesakes', () => {
      const connectors = ['center1', 'center2', 'x axis', 'y axis', 'z1 axis', 'z2 axis', 'up'].map(
        (label) => `${label} f(0 0 1)`,
      );
      const joint = draft('Join', 5, [
        placed({}),
        typed(...connectors, 'DoF hx(0)', 'object1 s(Leg>Thigh)', 'object2 s(Shin)'),
      ]);
      const bone = (name: string) => draft('Bone', 5, placed({ name }));
      const { nodes } = read(
        group({ name: 'Leg', children: [bone('Thigh'), joint, bone('Shin')] }),
        bone('Shin'),
      );
      expect(nodes.slice(1, 4)).toMatchObject([
        { kind: 'bone' },
        { kind: 'joint', links: [1, 3] },
        { kind: 'bone' },
      ]);
    });

    it('say when only a plug-in can draw them', () => {
      const model = read(draft('ExtO', 302, [typed('type s(Trees:Oak)'), placed({ name: 'Oak' })]));
      expect(messagesOf(model)).toEqual([
        'dropped: "Oak" can be drawn only by the plug-in Trees:Oak.',
      ]);
    });
  });

  describe('lights and cameras', () => {
    it('split an overbright colour into a colour and an intensity', () => {
      const [{ light: lamp }] = read(light({ type: 'Local', color: [2, 1, 0] })).nodes;
      expect(lamp).toMatchObject({ type: 'point', color: [1, 0.5, 0], intensity: 2 });
    });

    it('take a projector as a spot with half its angles, and refer to its picture', () => {
      const model = read(
        light({ type: 'Projector', color: [1, 1, 1], cone: [90, 60], projector: 'slide.bmp' }),
      );
      expect(rounded(model.nodes[0].light)).toMatchObject(
        rounded({ type: 'spot', cone: { outer: Math.PI / 4, inner: Math.PI / 6 } })!,
      );
      expect(model.references).toEqual([{ path: 'slide.bmp', role: 'projector' }]);
      expect(model.warnings).toMatchObject([{ code: 'approximated' }]);
    });

    it.each([1, -1])('look along z and stay upright when y points %i up', (up) => {
      const { nodes } = read(
        camera({
          axes: [
            [-up, 0, 0],
            [0, 0, up],
            [0, 1, 0],
          ],
        }),
      );
      const { aim } = nodes[0].camera!;
      const inWorld = [aim.forward, aim.up].map((it) =>
        transformDirection(it, worldMatrices(nodes)[0]),
      );
      expect(rounded(inWorld)).toEqual([
        [0, 1, 0],
        [0, 0, 1],
      ]);
    });
  });

  describe('surroundings', () => {
    it('show the unit without scaling by it', () => {
      const model = read(crate({ children: [unit('in')] }));
      expect(model).toMatchObject({ displayUnit: 'in', conventions: { metresPerUnit: 1 } });
      expect(measureBounds(model)?.max).toEqual([2, 3, 4]);
    });

    it("carry the scene's background, fog and maps", () => {
      const fog = { color: [1, 1, 0.5] as Vec3, near: 2, far: 80 };
      const model = read(
        scene({
          name: 'Bay',
          background: [0, 0.5, 1],
          fog,
          backgroundMap: 'sky.bmp',
          environmentMap: 'sea.bmp',
          children: [crate()],
        }),
      );
      expect(model.description).toMatch(/^trueSpace scene/);
      expect(model.nodes).toMatchObject([{ name: 'Crate', parent: null }]);
      expect(model.environment).toEqual({ background: [0, 0.5, 1], fog });
      expect(model.references).toEqual([
        { path: 'sky.bmp', role: 'background' },
        { path: 'sea.bmp', role: 'environment' },
      ]);
    });

    it('keep sounds as references, and scripts and addresses as text', () => {
      const text = 'x\nGrou V0.01 Id 9 Parent 0 Size 1';
      const ranges = ['Intensity', 'MinBack', 'MaxBack', 'MinFront', 'MaxFront'].map(
        (it) => `${it}: f(1)`,
      );
      const model = read(
        draft('Audi', 1, typed('Emitter: s(gull.wav)', ...ranges, 'Flags: h(1)')),
        draft('URL', 1, typed('Name s(http://a.example/)', 'Desc s(Home)', 'Flags lx(0)')),
        draft('Scrp', 1, [
          typed('Flags: l(2)', 'Enabled: l(1)', `Size: l(${text.length})`, 'Script: '),
          perEncoding(text, Buffer.from(text)),
        ]),
      );
      expect(model.references).toEqual([{ path: 'gull.wav', role: 'sound' }]);
      expect(model.notes).toMatchObject([
        { kind: 'url', title: 'Home', text: 'http://a.example/' },
        { kind: 'script', text },
      ]);
      expect(model.nodes).toEqual([]);
    });
  });
});

it('smooths each of thousands of NURBS objects less', () => {
  const cage = box([2, 2, 2]);
  const tensions = typed('Tensions :', 'f(0 0 0 0 0 0 0 0)', 'UV projection: h(1)');
  const pebble = () =>
    draft(
      'Nurb',
      6,
      [placed({}), faceList(cage.faces)],
      [draft('NMes', 6, [placed({}), polyhedron(cage), tensions])],
    );
  const trianglesOfEach = (length: number) =>
    countTriangles(readDrafts('little-endian', ...Array.from({ length }, pebble))) / length;
  expect([1, 2700].map(trianglesOfEach)).toEqual([12 * 4 ** 3, 12 * 4 ** 2]);
});
