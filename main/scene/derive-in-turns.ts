// Packing the maps of many materials in one go would hold all their pixels at once, since the
// codecs give their memory back only between tasks.
import { setImmediate as nextTask } from 'node:timers/promises';
import type { Model, Part } from '../../shared/model.ts';
import { visibilities } from '../geometry/transforms.ts';
import type { Picture } from '../images/picture.ts';
import type { SceneOptions } from './build-scene.ts';
import { GltfSpace } from './gltf-space.ts';
import type { Derived } from './surface-maps.ts';
import { Surfaces } from './surfaces.ts';

const MAPPED = { hasUvs: true, hasUvs2: true, colorIsInVertices: false, hasVertexAlpha: false };

/** Makes the pictures that a scene will need, a material at a time, and keeps them lightened. */
export async function deriveInTurns(
  model: Model,
  options: SceneOptions,
  lighten: (picture: Picture) => Picture,
): Promise<Derived> {
  const derived: Derived = new Map();
  const space = new GltfSpace(model.conventions);
  for (const part of partOfEachMaterial(model, options.includeHidden)) {
    const before = derived.size;
    // A surface that was kept would keep its pictures' pixels.
    new Surfaces(model, space, { ...options, derived }).of(part, MAPPED);
    if (derived.size === before) continue;
    for (const [key, made] of derived.entries().drop(before)) derived.set(key, made.map(lighten));
    await nextTask();
  }
  return derived;
}

function partOfEachMaterial({ nodes, meshes }: Model, includeHidden = false): Iterable<Part> {
  const isVisible = visibilities(nodes);
  const shown = new Set(nodes.map(({ mesh }, at) => (includeHidden || isVisible[at]) && mesh));
  const parts = meshes.flatMap(({ uvs, parts }, mesh) => (uvs && shown.has(mesh) ? parts : []));
  return new Map(parts.map((part) => [part.material, part])).values();
}
