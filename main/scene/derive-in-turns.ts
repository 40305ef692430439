// Packing the maps of many materials in one go would hold all their pixels at once, since the
// codecs give their memory back only between tasks.
import { setImmediate as nextTask } from 'node:timers/promises';
import type { Model, Part } from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';
import { GltfSpace } from './gltf-space.ts';
import type { Derived } from './surface-maps.ts';
import { Surfaces, type SurfaceOptions } from './surfaces.ts';

const MAPPED = { hasUvs: true, hasUvs2: true, colorIsInVertices: false, hasVertexAlpha: false };

/** Makes the pictures that a scene will need, a material at a time, and keeps them lightened. */
export async function deriveInTurns(
  model: Model,
  options: SurfaceOptions,
  lighten: (picture: Picture) => Picture,
): Promise<Derived> {
  const derived: Derived = new Map();
  const space = new GltfSpace(model.conventions);
  for (const part of partOfEachMaterial(model)) {
    const before = derived.size;
    // A surface that was kept would keep its pictures' pixels.
    new Surfaces(model, space, { ...options, derived }).of(part, MAPPED);
    if (derived.size === before) continue;
    for (const [key, made] of derived.entries().drop(before)) derived.set(key, made.map(lighten));
    await nextTask();
  }
  return derived;
}

function partOfEachMaterial({ meshes }: Model): Iterable<Part> {
  const parts = meshes.flatMap(({ uvs, parts }) => (uvs ? parts : []));
  return new Map(parts.map((part) => [part.material, part])).values();
}
