import { describe, expect, it } from 'vitest';
import { countTriangles, measureBounds } from '../../geometry/measure.ts';
import {
  cogsFile,
  FLOAT,
  FLOAT3,
  FLOAT4,
  INT,
  sampleCogs,
  STRING,
  TETRAHEDRON,
  UINT,
} from './cogs.fixture.ts';
import type { CogsSpec, MeshSpec, NodeSpec, PropertySpec } from './cogs.fixture.ts';
import { cogsReader } from './reader.ts';
import { expectSound, warningsOf } from '../soundness.fixture.ts';

const read = (spec: CogsSpec) => cogsReader.read(cogsFile(spec));

describe('the file', () => {
  it.each([
    [false, 64],
    [true, 80],
  ])('opens when padding of aligned sections is %s', async (alwaysPads, firstSection) => {
    const bytes = sampleCogs(alwaysPads);
    const model = cogsReader.read(bytes);
    expect(cogsReader.sniff(bytes)).toBe(true);
    expect(model.chunks[2]).toMatchObject({ type: 'stringBytes', offset: firstSection });
    expect(model.nodes.map(({ name }) => name)).toEqual(['Plate', 'Right', 'Left']);
    expect([countTriangles(model), warningsOf(model, 'damaged')]).toEqual([10, '']);
    await expectSound(model);
  });

  it('refuses a later version', () => {
    const bytes = sampleCogs();
    bytes.writeUInt32LE(2, 4);
    expect(() => cogsReader.read(bytes)).toThrow(expect.objectContaining({ code: 'unsupported' }));
  });

  it('refuses flagged sections that are smaller than their counts, as compressed ones are', () => {
    const bytes = sampleCogs().subarray(0, 300);
    bytes.writeUInt32LE(300, 8);
    bytes.writeUInt32LE(1, 12);
    expect(() => cogsReader.read(bytes)).toThrow(expect.objectContaining({ code: 'unsupported' }));
  });

  it('lists every section, and links each node to its record', () => {
    const model = cogsReader.read(sampleCogs());
    const sections = model.chunks.filter(({ parent }) => parent === null).map(({ type }) => type);
    expect(sections.join(' ')).toBe(
      'header descriptor stringBytes strings propertyBytes properties streams meshes materials ' +
        'nodeBounds nodes data',
    );
    const fields = model.readFields(model.nodes[2].chunk!);
    expect(fields).toMatchObject({ name: 'Left', parent: 0, translation: [-1.5, 0, 0] });
  });

  it('lists only the start of a huge section', () => {
    const model = read({ nodes: Array(10_500).fill({}) });
    const last = model.nodes[10_499].chunk!;
    expect(model.readFields(last)).toEqual({ count: 10_500, listed: 10_000 });
  });
});

describe('topologies', () => {
  /** Each vertex's x is its number, so that corners can be told however they are stored. */
  const cornersOf = (mesh: MeshSpec, node: NodeSpec = {}) => {
    const positions = Array.from({ length: 8 }, (_, x) => [x, x % 2, 0]).flat();
    const model = read({ meshes: [{ positions, ...mesh }], nodes: [{ mesh: 0, ...node }] });
    const [{ parts, indices, positions: kept }] = model.meshes;
    return `${parts[0].topology} ${indices.map((vertex) => kept[vertex * 3]).join('')}`;
  };

  it.each([
    [0, 'points 01234567'],
    [1, 'lines 01234567'],
    [2, 'lines 01122334455667'],
    [3, 'triangles 012345'],
    [4, 'triangles 012213234435456657'],
    [5, 'lines 1256'],
    [6, 'lines 1223344556'],
    [7, 'triangles 024'],
    [8, 'triangles 024426'],
    [12, 'points 01234567'],
  ])('unpacks topology %i', (topology, corners) => {
    expect(cornersOf({ topology })).toBe(corners);
  });

  it.each([
    { indices16: [0, 1, 2, 0xffff, 5, 6, 7] },
    { indices32: [0, 1, 2, 0xffff_ffff, 5, 6, 7] },
    { indices16: [0, 1, 2, 2, 2, 5, 5, 5, 5, 6, 7] },
  ])('parts the strips of %j', (indices) => {
    expect(cornersOf({ topology: 4, ...indices })).toBe('triangles 012567');
  });

  it('turns a clockwise mesh over', () => {
    expect(cornersOf({ clockwise: true, indices16: [0, 1, 2] })).toBe('triangles 021');
  });

  it('counts a range in indices if there are any, and else in vertices', () => {
    const range = { start: 3, count: 3 };
    expect(cornersOf({ indices32: [0, 1, 2, 7, 6, 5, 1, 2, 3] }, range)).toBe('triangles 765');
    expect(cornersOf({}, range)).toBe('triangles 345');
  });
});

describe('nodes', () => {
  const meshes = [TETRAHEDRON];

  it('scales, turns and then moves a mesh, within its parent', () => {
    const halfTurn: NodeSpec = { mesh: 0, parent: 0, scale: [2, 1, 1], rotation: [0, 0, 1, 0] };
    const model = read({ meshes, nodes: [{ translation: [10, 0, 0] }, halfTurn] });
    expect(measureBounds(model)).toEqual({ min: [8, -1, 0], max: [10, 0, 1] });
  });

  it('shares a mesh between nodes, and its arrays between materials', () => {
    const nodes = [0, 0, 1].map((material) => ({ mesh: 0, material }));
    const model = read({ meshes, nodes, materials: [[], []] });
    expect(model.nodes.map(({ mesh }) => mesh)).toEqual([0, 0, 1]);
    expect(model.meshes[1].positions).toBe(model.meshes[0].positions);
    expect(model.warnings).toEqual([]);
  });

  it("keeps each vertex's attributes in a small range", () => {
    const mesh = { ...TETRAHEDRON, uvs: [0, 0, 1, 1, 2, 2, 3, 3] };
    const [{ uvs }] = read({ meshes: [mesh], nodes: [{ mesh: 0, start: 9, count: 3 }] }).meshes;
    expect([...uvs!.values]).toEqual([1, 1, 2, 2, 3, 3]);
  });

  it('puts a parent before a child that the file has first', () => {
    const { nodes } = read({ nodes: [{ name: 'Child', parent: 1 }, { name: 'Parent' }] });
    expect(nodes).toMatchObject([{ name: 'Parent' }, { name: 'Child', parent: 0 }]);
  });

  it('breaks a loop of parents that is longer than any stack', () => {
    const nodes = Array.from({ length: 30_000 }, (_, index) => ({ parent: (index + 1) % 30_000 }));
    const model = read({ meshes, nodes: [...nodes, { mesh: 0 }] });
    expect(model.nodes.filter(({ parent }) => parent === null)).toHaveLength(2);
    expect(warningsOf(model, 'damaged')).toContain('its own ancestor');
  });

  it('shows the meshes of a file without nodes', () => {
    const model = read({ meshes: [{ ...TETRAHEDRON, name: 'Größe' }] });
    expect([model.nodes[0].name, countTriangles(model)]).toEqual(['Größe', 4]);
  });
});

describe('properties', () => {
  it('gives metadata of every type as notes', () => {
    const metadata: PropertySpec[] = [
      ['offset', INT + 1, [-1, 2]],
      ['mask', UINT, [0xffff_ffff]],
      [7, FLOAT3, [0.1, 0.2, 0.3]],
      ['author', STRING, 'Åse'],
      ['Shading', STRING + 1, 'Phong'],
      ['Pass', STRING + 2, 'Forward'],
    ];
    expect(read({ metadata }).notes.map(({ title, text }) => `${title}: ${text}`)).toEqual([
      'offset: -1, 2',
      'mask: 4294967295',
      '#7: 0.1, 0.2, 0.3',
      'author: Åse',
      'Shading: Phong',
      'Pass: Forward',
    ]);
  });

  it.each(['diffuseColor', 'base_color', 'BaseColorFactor', 'albedo'])(
    'takes %s as the colour',
    (key) => {
      const [material] = read({ materials: [[[key, FLOAT4, [1, 0.5, 0, 0.25]]]] }).materials;
      expect(material).toMatchObject({ color: [1, 0.5, 0], opacity: 0.25 });
    },
  );

  it('reads physically based values and maps, and warns of the rest', () => {
    const properties: PropertySpec[] = [
      ['metallic', FLOAT, [1]],
      ['roughness', FLOAT, [0.25]],
      ['albedoMap', STRING, 'a.png'],
      ['normalMap', STRING, 'n.png'],
      ['occlusionMap', STRING, 'o.png'],
      ['wetness', FLOAT, [1]],
    ];
    const model = read({ materials: [properties] });
    expect(model.materials).toMatchObject([
      { metallic: 1, roughness: 0.25, colorMap: { reference: 0 }, normalMap: { reference: 1 } },
    ]);
    expect(model.references.map(({ role }) => role)).toEqual(['color', 'normal', 'other']);
    expect(warningsOf(model, 'dropped')).toContain('wetness');
  });
});
