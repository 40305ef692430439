import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Attribute, Model } from '../../../shared/model.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { zipFile } from '../../files/zip.fixture.ts';
import { countTriangles, measureBounds } from '../../geometry/measure.ts';
import { rounded, signedVolume, worldTriangles } from '../../geometry/surfaces.fixture.ts';
import { pngFile, quarters } from '../../images/pictures.fixture.ts';
import { readAs } from '../context.fixture.ts';
import { corruptCopies, cutCopies, expectSound, warningsOf } from '../soundness.fixture.ts';
import {
  modelPart,
  NAMESPACE,
  relationships,
  tetrahedron,
  threeMfFile,
} from './package.fixture.ts';

const read = (...parts: Parameters<typeof threeMfFile>) => readAs('a.3mf', threeMfFile(...parts));
const solid = (id: number, side = 1) => `<object id="${id}">${tetrahedron(side)}</object>`;
const assembly = (id: number, ...components: string[]) =>
  `<object id="${id}"><components>${components.map((it) => `<component ${it}/>`).join('')}</components></object>`;
const painted = (groups: string, defaults: string, triangles: string[] = []) =>
  modelPart(`${groups}<object id="1" ${defaults}>${tetrahedron(1, triangles)}</object>`);
const materialsOf = ({ meshes, materials }: Model) =>
  meshes[0].parts.map(({ material, count }) => [materials[material ?? -1]?.name, count / 3]);
const cornersOf = (attribute: Attribute | undefined, width: number) =>
  [...(attribute?.indices ?? [])].map((at) => [
    ...(attribute?.values.subarray(at * width, (at + 1) * width) ?? []),
  ]);

const PICTURE = { '3D/Textures/a b.png': pngFile(quarters()) };
const BASES = `<basematerials id="5">
  <base name="Red" displaycolor="#FF000000"/><base name="Glass" displaycolor="#0000ff33"/>
</basematerials>`;
const COLORS = `<m:colorgroup id="6">
  <m:color color="#FF0000"/><m:color color="#00FF00FF"/><m:color color="#0000FF00"/>
</m:colorgroup>`;
const TEXTURE = `<m:texture2d id="7" path="/3d/textures/A%20B.png" tilestyleu="mirror"/>
  <m:texture2dgroup id="8" texid="7">
    <m:tex2coord u="0" v="0.25"/><m:tex2coord u="1" v="0"/><m:tex2coord u="0.5" v="1"/>
  </m:texture2dgroup>`;
const LAYERS = `<m:multiproperties id="9" pids="5 8">
  <m:multi pindices="1 2"/><m:multi pindices="1"/>
</m:multiproperties>`;

describe('shape', () => {
  it('reads every mesh of an object that has several', async () => {
    const model = await read(
      modelPart(`<object id="1">${tetrahedron(6)}${tetrahedron(3)}</object>`),
    );
    expect(signedVolume(worldTriangles(model))).toBeCloseTo(36 + 4.5);
  });

  it('reads a solid in millimetres, with Z up', async () => {
    const model = await read(modelPart(solid(1, 6)));
    expect(signedVolume(worldTriangles(model))).toBeCloseTo(36);
    expect(model.conventions).toMatchObject({ up: 'z', metresPerUnit: 0.001 });
    expect(model.warnings).toEqual([]);
  });

  it.each([
    ['micron', 1e-6],
    ['inch', 0.0254],
    ['meter', 1],
  ])('knows the unit %s', async (unit, metres) => {
    const model = await read(modelPart(solid(1), { attributes: `unit="${unit}"` }));
    expect(model.conventions.metresPerUnit).toBe(metres);
  });

  it('places components within items, and shows only what is built', async () => {
    const moved = assembly(2, 'objectid="1" transform="2 0 0 0 1 0 0 0 1 10 0 0"');
    const build = '<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 5"/>';
    const model = await read(modelPart(solid(1) + moved + solid(3, 99), { build }));
    expect(rounded(measureBounds(model))).toEqual({ min: [-1, 10, 5], max: [0, 12, 6] });
  });

  it('follows paths to parts whose ids repeat, in any case and encoding', async () => {
    const root = assembly(
      1,
      'objectid="1" p:path="/3D/Objects/Z%C3%A4hne.model"',
      'objectid="1" p:path="/3d/objects/b c.MODEL"',
    );
    const file = zipFile({
      '_RELS/.rels': relationships('Models/Root.model'),
      '3D/Objects/Zähne.model': modelPart(solid(1, 6)),
      '3D/Objects/B%20C.model': modelPart(solid(1, 0.3), { attributes: 'unit="centimeter"' }),
      'models/root.model': modelPart(root, { attributes: 'requiredextensions="p"' }),
    });
    const model = await readAs('a.3MF', file);
    expect(signedVolume(worldTriangles(model))).toBeCloseTo(36 + 4.5);
    expect(model.warnings).toEqual([]);
  });

  it('keeps metadata and the thumbnail', async () => {
    const metadata = '<metadata name="Title">Nuts & bolts</metadata><metadata name="Rating"/>';
    const model = await read(modelPart(solid(1), { metadata }), {
      '_rels/.rels': relationships('/3D/3dmodel.model', '/3D/Textures/a%20b.png'),
      ...PICTURE,
    });
    expect(model.notes).toEqual([{ kind: 'property', title: 'Title', text: 'Nuts & bolts' }]);
    expect(model.images).toMatchObject([{ source: 'preview', width: 16 }]);
  });
});

describe('slicer projects', () => {
  const named = (name: string) => `<metadata key="name" value="${name}"/>`;
  const shown = ({ nodes }: Model) => nodes.map(({ name, hidden }) => [name, hidden]);

  it("names Bambu's parts, and hides a negative that shares a solid's mesh", async () => {
    const link = 'objectid="2" p:path="/3D/Objects/o.model"';
    const model = await read(modelPart(assembly(1, link, link)), {
      '3D/Objects/o.model': modelPart(solid(2)),
      'Metadata/model_settings.config': `<config><object id="1">${named('Clip')}
        <part id="2" subtype="normal_part">${named('Body')}</part>
        <part id="2" subtype="negative_part">${named('Hole')}</part>
      </object></config>`,
    });
    expect(shown(model)).toEqual([
      ['Clip', false],
      ['Body', false],
      ['Hole', true],
    ]);
    expect(warningsOf(model, 'approximated')).toContain('negative volume is not cut out');
    expect(countTriangles(model)).toBe(4);
  });

  it.each([
    ["splits Prusa's volumes, and hides a modifier", 3, 3],
    ['ignores volumes that no longer fit the mesh', 7, 4],
  ])('%s', async (_, last, triangles) => {
    const model = await read(modelPart(solid(1)), {
      'Metadata/Slic3r_PE_model.config': `<config><object id="1">${named('Clip')}
        <volume firstid="0" lastid="2"><metadata key="volume_type" value="ModelPart"/></volume>
        <volume firstid="3" lastid="${last}">
          <metadata key="volume_type" value="ParameterModifier"/>
        </volume>
      </object></config>`,
    });
    expect(model.nodes[0].name).toBe('Clip');
    expect(countTriangles(model)).toBe(triangles);
  });

  it.each([
    ['cura:anti_overhang_mesh', 'True', 0],
    ['cura:infill_mesh', 'False', 4],
    ['cura:support_enable', 'True', 4],
  ])("takes Cura's %s, when %s, to leave %i triangles", async (name, value, triangles) => {
    const setting = `<metadatagroup><metadata name="${name}">${value}</metadata></metadatagroup>`;
    const model = await read(modelPart(solid(1).replace('<mesh>', `${setting}<mesh>`)));
    expect(countTriangles(model)).toBe(triangles);
  });

  it('says that a sliced file has no model', async () => {
    const sliced = read(modelPart('', { build: '' }), { 'Metadata/plate_1.gcode': 'G28' });
    await expect(sliced).rejects.toMatchObject({
      code: 'unsupported',
      message: expect.stringContaining('G-code'),
    });
  });

  it("gives each of Prusa's volumes its own vertices alone", async () => {
    const volumes = [0, 1, 2, 3].map((it) => `<volume firstid="${it}" lastid="${it}"/>`);
    const model = await read(modelPart(solid(1)), {
      'Metadata/Slic3r_PE_model.config': `<config><object id="1">${volumes.join('')}</object></config>`,
    });
    expect(model.meshes.map(({ positions }) => positions.length / 3)).toEqual([3, 3, 3, 3]);
    expect(worldTriangles(model)).toEqual(worldTriangles(await read(modelPart(solid(1)))));
  });
});

describe('properties', () => {
  it("gives a triangle its own base material, or else its object's", async () => {
    const model = await read(painted(BASES, 'pid="5" pindex="1"', ['', 'p1="0"']));
    expect(materialsOf(model)).toEqual([
      ['Glass', 3],
      ['Red', 1],
    ]);
    expect(model.materials).toMatchObject([
      { color: [0, 0, 1], opacity: 0.2 },
      { color: [1, 0, 0], opacity: 1 },
    ]);
  });

  it('makes materials of flat colours, and vertex colours of blended ones', async () => {
    const flat = await read(painted(COLORS, '', ['pid="6" p1="1"']));
    expect(flat.materials).toMatchObject([{ color: [0, 1, 0] }]);
    expect(flat.meshes[0].colors).toBeUndefined();

    const blended = await read(painted(COLORS, '', ['pid="6" p1="2" p2="0" p3="1"']));
    expect(cornersOf(blended.meshes[0].colors, 4).slice(0, 4)).toEqual([
      [0, 0, 1, 1],
      [1, 0, 0, 1],
      [0, 1, 0, 1],
      [0, 0, 0, 0],
    ]);
  });

  it('maps an embedded picture', async () => {
    const triangles = Array(4).fill('pid="8" p1="2" p2="0" p3="1"');
    const model = await read(painted(TEXTURE, '', triangles), PICTURE);
    expect(cornersOf(model.meshes[0].uvs, 2).slice(0, 3).flat()).toEqual([0.5, 1, 0, 0.25, 1, 0]);
    expect(model.materials[0].colorMap).toMatchObject({ reference: 0, wrap: ['mirror', 'repeat'] });
    expect(model.references).toEqual([{ path: '/3d/textures/A%20B.png', role: 'color', image: 0 }]);
  });

  it('mixes a composite by its proportions', async () => {
    const mix = `<m:compositematerials id="6" matid="5" matindices="1 0">
      <m:composite values="0.1 0.3"/></m:compositematerials>`;
    const model = await read(painted(BASES + mix, 'pid="6" pindex="0"'));
    expect(rounded(model.materials[0].color)).toEqual([0.75, 0, 0.25]);
  });

  it('lays a picture over a base material', async () => {
    const layered = painted(BASES + TEXTURE + LAYERS, 'pid="9" pindex="0"', ['p1="0" p2="1"']);
    const model = await read(layered, PICTURE);
    expect(model.materials).toMatchObject([{ name: 'Glass', colorMap: { blend: 'overlay' } }]);
    expect(cornersOf(model.meshes[0].uvs, 2).slice(0, 3).flat()).toEqual([0.5, 1, 0, 0.25, 0.5, 1]);
  });

  it('lays a picture over a colour, which does not tint it', async () => {
    const layers = LAYERS.replace('5 8', '6 8');
    const layered = painted(COLORS + TEXTURE + layers, 'pid="9" pindex="0"', ['p1="0" p2="1"']);
    const { materials, meshes } = await read(layered, PICTURE);
    expect(materials).toMatchObject([{ color: [0, 1, 0], colorMap: { blend: 'overlay' } }]);
    expect(meshes[0].colors).toBeUndefined();
  });

  it.each(['pids="8 6"', 'pids="6 8" blendmethods="multiply"'])(
    'tints a picture with %s',
    async (how) => {
      const layers = `<m:multiproperties id="9" ${how}><m:multi pindices="0 1"/><m:multi pindices="1 0"/></m:multiproperties>`;
      const layered = painted(COLORS + TEXTURE + layers, 'pid="9" pindex="0"', ['p1="0" p2="1"']);
      expect((await read(layered, PICTURE)).meshes[0].colors).toBeDefined();
    },
  );

  it("cuts the fraction off a layer's index", async () => {
    const layers =
      '<m:multiproperties id="9" pids="6"><m:multi pindices="1.5"/></m:multiproperties>';
    const model = await read(painted(COLORS + layers, 'pid="9" pindex="0"'));
    expect(model.materials).toMatchObject([{ color: [0, 1, 0] }]);
  });

  it('keeps a triangle whose property is missing', async () => {
    const model = await read(painted(BASES, '', ['pid="5" p1="9"', 'pid="4" p1="0"']));
    expect(countTriangles(model)).toBe(4);
    expect(warningsOf(model, 'dropped')).toContain('2 triangles whose colour or material');
  });
});

describe('trouble', () => {
  const requiring = (extension: string, resources: string) =>
    modelPart(resources, {
      attributes: `xmlns:e="${NAMESPACE}/${extension}/2017/02" requiredextensions="e"`,
    });

  it('warns of a required extension, and refuses when nothing else is there', async () => {
    const model = await read(requiring('beamlattice', solid(1)));
    expect(warningsOf(model, 'unsupported')).toContain('beamlattice');
    await expect(read(requiring('beamlattice', '<object id="1"/>'))).rejects.toMatchObject({
      code: 'unsupported',
    });
    await expect(read(requiring('securecontent', solid(1)))).rejects.toThrow('encrypted');
  });

  it('leaves out a component that holds itself, and one that is missing', async () => {
    const loop = assembly(1, 'objectid="2"', 'objectid="1"', 'objectid="2" p:path="/gone.model"');
    const model = await read(modelPart(loop + solid(2)));
    expect(countTriangles(model)).toBe(4);
    expect(warningsOf(model, 'damaged')).toMatch(/gone.model is missing.*\n.*component of itself/);
  });

  it('refuses components that double forty times', async () => {
    const doubling = Array.from({ length: 40 }, (_, i) =>
      assembly(i + 1, `objectid="${i + 2}"`, `objectid="${i + 2}"`),
    );
    await expect(read(modelPart(doubling.join('') + solid(41)))).rejects.toThrow('500,000 objects');
  });

  it('refuses parts that together unpack to too much', async () => {
    const padded = modelPart(solid(1) + ' '.repeat(17 * 1024 ** 2));
    const root = modelPart(assembly(1, 'objectid="1" p:path="/a"', 'objectid="1" p:path="/b"'));
    await expect(read(root, { a: padded, b: padded })).rejects.toMatchObject({ code: 'too-large' });
  });

  it.each([{}, { stored: true }, { descriptors: true }])(
    'recovers the whole objects of a download that was cut off, zipped with %o',
    async (options) => {
      const many = Array.from({ length: 300 }, (_, i) => solid(i + 1, Math.sqrt(i + 1))).join('');
      const file = threeMfFile(modelPart(many), {}, options);
      const model = await readAs('a.3mf', file.subarray(0, file.length / 2));
      expect(model.meshes.length).toBeGreaterThan(50);
      expect(countTriangles(model)).toBe(model.meshes.length * 4);
      expect(warningsOf(model, 'damaged')).toMatch(/3D\/3dmodel.model ends inside <\w+> at line/);
    },
  );

  it('names the cause when there is no model to be had', async () => {
    await expect(readAs('a.3mf', zipFile({ 'a.txt': '' }))).rejects.toThrow('holds no 3MF model');
    await expect(read(modelPart(solid(1)), {}, { claims: { crc: 1 } })).rejects.toThrow('checksum');
  });

  it('gives a sound model or a refusal, however it is damaged', async () => {
    const triangles = ['pid="6" p1="0" p2="1" p3="2"', 'pid="8" p1="1"', 'pid="9" p1="1"'];
    const xml = Buffer.from(painted(BASES + COLORS + TEXTURE + LAYERS, 'pid="5"', triangles));
    const file = threeMfFile(xml, PICTURE);
    const rezipped = corruptCopies(xml).map((it) => threeMfFile(it, PICTURE));
    await fc.assert(
      fc.asyncProperty(fc.oneof(cutCopies(file), corruptCopies(file), rezipped), (bytes) =>
        readAs('a.3mf', bytes).then(expectSound, (error) => {
          expect(error).toBeInstanceOf(VitrineError);
        }),
      ),
      { seed: 1, numRuns: 150 },
    );
  });
});
