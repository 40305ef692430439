import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../../shared/model.ts';
import { rounded } from '../../geometry/surfaces.fixture.ts';
import { box } from './box.fixture.ts';
import { crate, ENCODINGS, messagesOf, readDrafts, typed } from './drafts.fixture.ts';
import { draft, type Draft } from './write/file.ts';
import { material } from './write/materials.ts';
import {
  shaders,
  type ShaderOptions,
  type ShaderSet,
  type ShaderVersion,
} from './write/shaders.ts';

const RED: Vec3 = [1, 0, 0];
const BLUE: Vec3 = [0, 0, 1];
const plain = (color: Vec3): ShaderOptions => ({
  name: 'plain',
  parameters: { color: ['color', color] },
});

describe.each(ENCODINGS)('in %s', (encoding) => {
  const painted = (...children: Draft[]) => readDrafts(encoding, crate({ children }));

  describe('materials', () => {
    it('go to faces by their number, with their facet angle', () => {
      const faces = box().faces.map((face, i) => ({ ...face, material: [7, 2, 4][i % 3] }));
      const children = [
        material({ number: 2, color: RED, facet: 'smooth' }),
        material({ number: 7, color: BLUE, facet: 90, opacity: 0.5 }),
        material({ number: 4, color: RED, facet: 'faceted' }),
      ];
      const { meshes, materials } = readDrafts(encoding, crate({ faces, children }));
      expect(
        meshes[0].parts.map((part) => ({ ...part, ...materials[part.material!] })),
      ).toMatchObject([
        { color: BLUE, opacity: 0.5, creaseAngle: Math.PI / 2 },
        { color: RED, creaseAngle: Math.PI },
        { color: RED, creaseAngle: 0 },
      ]);
    });

    it('are shared between objects that repeat them', () => {
      const objects = ['A', 'B'].map((name) =>
        crate({ name, children: [material({ color: RED })] }),
      );
      expect(readDrafts(encoding, ...objects).materials).toHaveLength(1);
    });

    it('carry their three maps, with offset and repeat', () => {
      const texture = {
        path: 'C:\\My maps\\oak.bmp',
        offset: [0.5, 0.25],
        repeats: [2, 3],
        overlay: true,
      };
      const model = painted(
        material({
          color: RED,
          environment: 'sky.bmp',
          texture,
          bump: { path: '3d dents.bmp', amplitude: 0.5 },
        }),
      );
      expect(model.references).toEqual([
        { path: 'sky.bmp', role: 'environment' },
        { path: texture.path, role: 'color' },
        { path: '3d dents.bmp', role: 'bump' },
      ]);
      expect(model.materials[0]).toMatchObject({
        environmentMap: { reference: 0 },
        colorMap: { reference: 1, offset: [0.5, 0.25], repeat: [2, 3], blend: 'overlay' },
        bumpMap: { reference: 2, strength: 0.5 },
      });
    });

    it.each(['granite', 'marble', 'wood'] as const)(
      'carve %s from untransformed vertices, as an approximation',
      (kind) => {
        const children = [
          material({ color: RED, pattern: { kind, colors: [RED, BLUE], scale: 2 } }),
        ];
        const transform = [
          [5, 0, 0, 0],
          [0, 5, 0, 0],
          [0, 0, 5, 0],
        ];
        const model = readDrafts(encoding, crate({ transform, children }));
        const { solid } = model.materials[0];
        expect(solid).toMatchObject({ pattern: kind, scale: [2, 2, 2] });
        expect(solid?.layers.slice(0, 2)).toMatchObject([{ color: RED }, { color: BLUE }]);
        expect(Math.max(...model.meshes[0].solidPositions!)).toBe(4);
        expect(model.warnings).toMatchObject([{ code: 'approximated' }]);
      },
    );

    it('fall back to plain tiling when theirs is corrupt', () => {
      const texture = { path: 'oak.bmp', offset: [1e30, 0.5], repeats: [2, -1e30] };
      const { colorMap } = painted(material({ color: RED, texture })).materials[0];
      expect(colorMap).toMatchObject({ offset: [0, 0], repeat: [1, 1] });
    });

    it('have a patch for each material rectangle', () => {
      const rectangle = draft('MRec', 1, typed('Flags l(0) U f(0,0.5) V f(0.25,1)'), [
        material({ color: BLUE }),
      ]);
      const { materials, meshes } = painted(material({ color: RED }), rectangle);
      const { color, patches } = materials[meshes[0].parts[0].material!];
      expect({ color, patches }).toMatchObject({
        color: RED,
        patches: [{ min: [0, 0.25], max: [0.5, 1] }],
      });
      expect(materials[patches![0].material].color).toEqual(BLUE);
    });
  });

  describe.each<ShaderVersion>([2, 4, 100])('shaders of version %i', (version) => {
    const shaded = (set: ShaderSet) =>
      painted(material({ color: [0, 1, 0], children: [shaders(set, version)] }));

    it('give parameters of every type', () => {
      const parameters: ShaderOptions['parameters'] = {
        count: ['int', -3],
        lit: ['bool', 1],
        'edge width': ['float', 0.5],
        fine: ['double', 0.125],
        tint: ['color', [1, 0.2, 0]],
        along: ['vector', [1, 2, 3]],
        from: ['point', [4, 5, 6]],
        note: ['string', 'a: (b)'],
      };
      const expected = Object.entries(parameters).map(([name, [type, value]]) => ({
        name,
        type,
        value,
      }));
      expect(shaded({ displacement: { name: 'rough', parameters } }).readFields(2)).toMatchObject({
        shaders: [
          { class: 'color' },
          { class: 'transparency' },
          { class: 'reflectance' },
          { name: 'rough', parameters: expected },
        ],
      });
    });

    it("win over the material's colour", () => {
      expect(shaded({ color: plain(RED) }).materials[0].color).toEqual(RED);
    });

    it('name a texture that the material does not', () => {
      const model = shaded({
        color: {
          name: 'texture map',
          parameters: { 'file name': ['string', 'C:\\oak.jpg'], 'S repeat': ['float', 4] },
        },
      });
      expect(model.references).toEqual([{ path: 'C:\\oak.jpg', role: 'color' }]);
      expect(model.materials[0].colorMap).toMatchObject({ reference: 0, repeat: [4, 1] });
    });

    it('make glass clear and mirrors metallic', () => {
      const reflecting = (name: string, factor: string) =>
        shaded({ reflectance: { name, parameters: { [factor]: ['float', 0.75] } } }).materials[0];
      expect(reflecting('glass', 'transmission factor').opacity).toBe(0.25);
      expect(reflecting('mirror', 'mirror factor').metallic).toBe(0.75);
    });

    it('leave a constant one unlit, and not glowing over its picture', () => {
      const [flat] = shaded({ reflectance: { name: 'constant', parameters: {} } }).materials;
      expect([flat.unlit, flat.emissive]).toEqual([true, undefined]);
    });

    it('blend layers by how much shows through the upper one', () => {
      const model = shaded({
        color: {
          name: 'c_layers',
          layers: [
            { ...plain(RED), mix: 25 },
            { ...plain(BLUE), mix: 0 },
          ],
        },
      });
      expect(rounded(model.materials[0].color)).toEqual([0.75, 0, 0.25]);
      expect(messagesOf(model)).toEqual(['approximated: Layered shaders are blended into one.']);
    });

    it('say what they cannot show', () => {
      const model = shaded({
        color: { ...plain(RED), name: 'chequer' },
        displacement: { name: 'rough' },
      });
      expect(messagesOf(model)).toEqual([
        expect.stringMatching(/^approximated: .*"chequer"/),
        expect.stringMatching(/^dropped: .*"rough"/),
      ]);
    });
  });
});
