import { describe, expect, it } from 'vitest';
import type { Mesh } from '../../../shared/model.ts';
import { warningsOf } from '../soundness.fixture.ts';
import { c4dFile, plainMaterial, sphere, square, textureTag } from './cinema4d.fixture.ts';
import type { ObjectSpec, TextureSpec } from './cinema4d.fixture.ts';
import { cinema4dReader } from './reader.ts';

const materials = [plainMaterial('Map', [1, 1, 1], 'map.png'), plainMaterial('Red', [1, 0, 0])];
const read = (object: ObjectSpec) => cinema4dReader.read(c4dFile({ materials, objects: [object] }));
const mapped = (shape: Buffer[], spec: TextureSpec) =>
  read({ tags: [...shape, textureTag(0, spec)] }).meshes[0];
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

function cornerUvs({ uvs }: Mesh): number[][] {
  return Array.from(uvs!.indices, (uv) => [uvs!.values[uv * 2], uvs!.values[uv * 2 + 1]]);
}

function uvAt(mesh: Mesh, point: number[]): number[] {
  const isThere = (vertex: number) =>
    point.every((value, axis) => Math.abs(mesh.positions[vertex * 3 + axis] - value) < 1e-4);
  return cornerUvs(mesh)[mesh.indices.findIndex(isThere)];
}

describe('projections', () => {
  it('lays a flat picture upright over its axes', () => {
    const mesh = mapped(square(), {});
    expect([uvAt(mesh, [-1, 1, 0]), uvAt(mesh, [1, -1, 0])]).toEqual([near([0, 0]), near([1, 1])]);
  });

  it("follows the tag's own position and scale", () => {
    const mesh = mapped(square(), { position: [1, 1, 0], scale: [2, 2, 0] });
    expect([uvAt(mesh, [1, 1, 0]), uvAt(mesh, [-1, -1, 0])]).toEqual([
      near([0.5, 0.5]),
      near([0, 1]),
    ]);
  });

  it('shifts by the offset and repeats by the length', () => {
    const mesh = mapped(square(), { offset: [0.25, 0], length: [0.5, 0.25] });
    expect(uvAt(mesh, [1, -1, 0])).toEqual(near([1.5, 4]));
  });

  it('goes by latitude on a sphere, and by height on a cylinder', () => {
    const front = [0, 0.5, -Math.sqrt(0.75)];
    expect(uvAt(mapped(sphere(1), { projection: 'spherical' }), front)).toEqual(
      near([0.75, 1 / 3]),
    );
    expect(uvAt(mapped(sphere(1), { projection: 'cylindrical' }), front)).toEqual(
      near([0.75, 0.25]),
    );
  });

  it.each([
    { projection: 'spherical' },
    { projection: 'spherical', rotation: [0.3, 0, 0] },
    { projection: 'cylindrical', offset: [0.4, 0] },
  ] as TextureSpec[])('smears no triangle across the seam or a pole with %j', (spec) => {
    const us = cornerUvs(mapped(sphere(1), spec)).map(([u]) => u);
    const spans = us.map((u, corner) => Math.abs(u - us[corner - (corner % 3)]));
    expect(Math.max(...spans)).toBeLessThan(0.03);
  });
});

describe('inheritance', () => {
  it("projects a parent's tag from the parent's space", () => {
    const children = [{ position: [1, 0, 0], children: [{ scale: [2, 2, 2], tags: square() }] }];
    const [mesh] = read({ tags: [textureTag(0)], children } as ObjectSpec).meshes;
    expect(mesh.parts[0].material).toBe(0);
    expect(uvAt(mesh, [-1, 1, 0])).toEqual(near([0, -0.5]));
  });

  it("prefers a child's own tag, unless that names no material", () => {
    const children = [1, -1].map((material) => ({ tags: [...square(), textureTag(material)] }));
    const { meshes } = read({ tags: [textureTag(0)], children });
    expect(meshes.map(({ parts }) => parts[0].material)).toEqual([1, 0]);
  });
});

describe('stacks', () => {
  const label: TextureSpec = { offset: [0.25, 0.5], length: [0.5, 0.25], tiled: false };
  const stacked = (...tags: Buffer[]) => {
    const model = read({ tags: [...square(), ...tags] });
    return { model, material: model.materials[model.meshes[0].parts[0].material!] };
  };

  it('shows the last of several tiled tags', () => {
    expect(stacked(textureTag(0), textureTag(1)).material.name).toBe('Red');
  });

  it('lets an untiled tag that fits the object cover it', () => {
    expect(stacked(textureTag(1), textureTag(0, { tiled: false })).material.name).toBe('Map');
  });

  it('puts a smaller untiled tag on the one below as a label', () => {
    const { material } = stacked(textureTag(0), textureTag(1, label));
    expect(material.colorMap).toBeDefined();
    expect(material.patches).toEqual([{ material: 1, min: [0.25, 0.5], max: [0.75, 0.75] }]);
  });

  it('puts a label on a plain colour however that is projected', () => {
    const { material, model } = stacked(
      textureTag(1, { projection: 'spherical' }),
      textureTag(0, label),
    );
    expect(material).toMatchObject({ color: [1, 0, 0], patches: [{ material: 0 }] });
    expect(model.warnings).toEqual([]);
  });

  it('warns of a label that would need UVs of its own', () => {
    const { material, model } = stacked(
      textureTag(0, { projection: 'spherical' }),
      textureTag(1, label),
    );
    expect(material.name).toBe('Map');
    expect(warningsOf(model, 'dropped')).toContain('stacked texture tags');
  });
});
