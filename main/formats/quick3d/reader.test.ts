import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../../shared/model.ts';
import { area, areaVector, rounded, worldTriangles } from '../../geometry/surfaces.fixture.ts';
import { quick3dReader } from './reader.ts';
import { writeQuick3d, type Dialect, type Quick3dFile, type Quick3dMesh } from './write.ts';

const RED: Vec3 = [1, 0, 0];
const pixels = {
  width: 3,
  height: 2,
  data: Uint8Array.from({ length: 24 }, (_, i) => (i % 4 === 3 ? 255 : i * 10)),
};
const scene = { eyePosition: [0, 1, 9] as Vec3, backgroundColor: [0, 0.5, 1] as Vec3 };

/** A square of side 3, less one of side 2. */
const corner = (material?: number): Quick3dMesh => ({
  vertices: [
    [3, 1, 0],
    [1, 1, 0],
    [1, 3, 0],
    [0, 3, 0],
    [0, 0, 0],
    [3, 0, 0],
  ],
  uvs: [
    [0, 0],
    [0.5, 1],
  ],
  faces: [{ vertices: [0, 1, 2, 3, 4, 5], uvs: [1, 1, 1, 1, 1, 1], material }],
});

describe.each<Dialect>(['program', 'spec'])('a file as the %s has it', (dialect) => {
  const read = (file: Quick3dFile) => quick3dReader.read(writeQuick3d(file, dialect));

  it('has concave faces that run counter-clockwise', () => {
    const triangles = worldTriangles(read({ meshes: [corner()] }));
    expect(area(triangles)).toBeCloseTo(3 * 3 - 2 * 2);
    expect(triangles.every((it) => areaVector(it)[2] > 0)).toBe(true);
  });

  it.each([1, 2])(
    "has a texture whose fourth letter is a chunk's tag, after %i materials",
    (count) => {
      const materials = ['Globe', 'Purple']
        .slice(0, count)
        .map((name) => ({ name, color: RED, texture: 0 }));
      const model = read({
        meshes: [corner(0)],
        materials,
        textures: [{ name: 'earth.bmp', pixels }],
      });
      expect(model.references).toMatchObject([{ path: 'earth.bmp' }]);
      expect(model.materials.map(({ name }) => name)).toEqual(materials.map(({ name }) => name));
      expect(model.materials[0].colorMap).toBeDefined();
    },
  );

  it('has named materials, none of them invisible', () => {
    const materials = [0.25, 1].map((transparency) => ({ name: 'Rosé', color: RED, transparency }));
    const model = read({ meshes: [corner(1), corner(-1)], materials });
    expect(model.materials).toMatchObject([
      { name: 'Rosé', color: RED, opacity: 0.75 },
      { opacity: 1 },
    ]);
    expect(model.meshes.map(({ parts }) => parts[0].material)).toEqual([1, null]);
    expect(model.warnings).toEqual([]);
  });

  it('has its textures within it, pixel for pixel', () => {
    const materials = [{ name: 'Label', color: RED, texture: 0 }];
    const model = read({
      meshes: [corner(0), { ...corner(), uvs: [] }],
      materials,
      textures: [{ name: 'label.bmp', pixels }],
    });
    expect(model.materials[0].colorMap?.reference).toBe(0);
    expect(model.references).toEqual([{ path: 'label.bmp', role: 'color', image: 0 }]);
    expect(model.images[0].decode()).toEqual(pixels);
    expect(rounded(model.meshes[0].uvs)).toEqual({
      values: [0, 0, 0.5, 1],
      indices: Array(12).fill(1),
    });
    expect(model.meshes[1].uvs).toBeUndefined();
  });

  it('has a scene with a camera, a light and a colour for bare faces', () => {
    const model = read({
      meshes: [corner()],
      scene: { ...scene, foregroundColor: RED, lightColor: [1, 1, 0], eyeRotation: [0, 180, 0] },
    });
    expect(model).toMatchObject({
      description: 'quick3D scene',
      warnings: [],
      images: [],
      environment: { background: [0, 0.5, 1] },
      materials: [{ color: RED }],
    });
    expect(rounded(model.nodes.slice(1))).toMatchObject([
      { kind: 'camera', translation: [0, 1, 9], rotation: [0, 1, 0, 0] },
      { kind: 'light', light: { color: [1, 1, 0] } },
    ]);
  });

  it('may be a scene with only a background picture', () => {
    const model = read({ scene: { ...scene, background: { name: 'sky.bmp', pixels } } });
    expect(model.references).toEqual([{ path: 'sky.bmp', role: 'background', image: 0 }]);
    expect(model.images[0].decode()).toEqual(pixels);
    expect(model.readFields(1)).toMatchObject({ eyePosition: [0, 1, 9], gamma: 1 });
  });
});

describe('a quick3D file', () => {
  const materials = [{ name: 'Red', color: RED, texture: 1 }];
  const textures = ['a.bmp', 'b.bmp'].map((name) => ({ name, pixels }));
  const whole = () =>
    Buffer.from(writeQuick3d({ meshes: [corner(0), corner(0)], materials, textures, scene }));
  // A header of 22 bytes and a tag; then 4 counts and 6 vertices, 1 face, 2 UVs, a centre and a box.
  const FIRST_MESH = 23;
  const SECOND_MESH = FIRST_MESH + 4 * 4 + 6 * 12 + (2 + 24 + 4) + (16 + 24) + 12 + 24;

  it('gives a material the texture that it names', () => {
    const model = quick3dReader.read(whole());
    expect(model.references[model.materials[0].colorMap!.reference].path).toBe('b.bmp');
  });

  it('keeps the normals that it has for each vertex', () => {
    const model = quick3dReader.read(
      writeQuick3d({ meshes: [{ ...corner(), normals: Array(6).fill([0, 1, 0]) }] }),
    );
    expect([...model.meshes[0].normals!.values.subarray(0, 3)]).toEqual([0, 1, 0]);
  });

  it('may have no UV count when it has no textures', () => {
    const bytes = Buffer.from(writeQuick3d({ meshes: [corner()] }));
    const model = quick3dReader.read(Buffer.concat([bytes.subarray(0, -40), bytes.subarray(-36)]));
    expect(model.warnings).toEqual([]);
    expect(model.readFields(2)).toMatchObject({ boundingBox: [0, 3, 0, 3, 0, 0] });
  });

  it('lists each record under its section', () => {
    const { chunks } = quick3dReader.read(whole());
    expect(chunks.map(({ type, parent }) => `${type} ${parent}`)).toEqual([
      'header null',
      'm null',
      'mesh 1',
      'mesh 1',
      'c null',
      'material 4',
      't null',
      'texture 6',
      'texture 6',
      's null',
    ]);
    expect(chunks[2]).toMatchObject({ offset: FIRST_MESH, size: SECOND_MESH - FIRST_MESH });
    expect(chunks[1]).toMatchObject({
      offset: 22,
      headerSize: 1,
      size: 2 * (SECOND_MESH - FIRST_MESH),
    });
  });

  it("may be a scene with an object's signature", () => {
    expect(quick3dReader.read(whole().fill('o', 7, 8))).toMatchObject({
      description: 'quick3D scene',
      warnings: [],
    });
  });

  it('may be padded at its end', () => {
    const padded = Buffer.concat([writeQuick3d({ meshes: [corner()] }), Buffer.alloc(40, 0x1a)]);
    expect(quick3dReader.read(padded).warnings).toEqual([]);
  });

  it.each<Dialect>(['program', 'spec'])('may be a padded scene, as the %s has it', (dialect) => {
    const bytes = writeQuick3d({ meshes: [corner()], scene }, dialect);
    const padded = quick3dReader.read(Buffer.concat([bytes, Buffer.alloc(40, 0x1a)]));
    expect([padded.warnings, padded.nodes]).toEqual([[], quick3dReader.read(bytes).nodes]);
  });

  it('may have UV indices for a mesh without UVs', () => {
    const bytes = writeQuick3d({
      meshes: [{ ...corner(0), uvs: [] }],
      materials: [{ name: 'Label', color: RED, texture: 0 }],
      textures: [{ name: 'label.bmp', pixels }],
    });
    const { offset, size } = quick3dReader.read(bytes).chunks[2];
    const at = offset + size - 36;
    const parts = [bytes.subarray(0, at), Buffer.alloc(6 * 4), bytes.subarray(at)];
    const model = quick3dReader.read(Buffer.concat(parts));
    expect(model).toMatchObject({ warnings: [], materials: [{ name: 'Label' }] });
    expect(model.meshes[0].uvs).toBeUndefined();
  });

  it('keeps the meshes before one that lies about its vertices', () => {
    const bytes = whole();
    bytes.writeUInt32LE(2e9, SECOND_MESH);
    expect(quick3dReader.read(bytes).warnings).toEqual([
      {
        code: 'damaged',
        message: `The file is damaged from "Mesh 2" at byte ${SECOND_MESH}: 2,000,000,000 items are announced but do not fit. 1 of 2 meshes could be recovered.`,
      },
    ]);
  });

  it('is known to be damaged when its header lies', () => {
    const bytes = whole();
    bytes.writeUInt32LE(4e9, 10);
    expect(quick3dReader.read(bytes)).toMatchObject({
      meshes: { length: 2 },
      warnings: [{ code: 'damaged' }],
    });
  });

  it('is known to be damaged wherever it is cut', () => {
    const bytes = whole().subarray(0, -'quick3Ds'.length);
    for (let length = 1; length < bytes.length; length++) {
      const read = () => quick3dReader.read(bytes.subarray(0, length));
      if (length < SECOND_MESH) expect(read).toThrow('The file is damaged');
      else expect(read().warnings, `cut at ${length}`).toMatchObject([{ code: 'damaged' }]);
    }
  });
});
