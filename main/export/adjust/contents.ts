import { once } from '../../../shared/once.ts';
import type { Primitive, Scene, Surface } from '../../scene/scene.ts';

export const MAP_SLOTS = [
  'map',
  'emissiveMap',
  'metallicRoughnessMap',
  'normalMap',
  'occlusionMap',
] as const;

/** With each instance counted. */
export function trianglesIn({ nodes }: Scene): number {
  return nodes
    .flatMap(({ primitives = [] }) => primitives)
    .reduce((sum, it) => sum + (it.topology === 'triangles' ? it.indices.length / 3 : 0), 0);
}

/** Every primitive once, however many nodes show it. */
export function primitivesOf({ nodes }: Scene): Primitive[] {
  return [...new Set(nodes.map(({ primitives }) => primitives ?? []))].flat();
}

/** The scene with each primitive replaced, or left out. Instances still share their mesh. */
export function mapPrimitives(
  scene: Scene,
  change: (primitive: Primitive) => Primitive | undefined,
): Scene {
  const meshes = new Map<Primitive[] | undefined, Primitive[] | undefined>();
  for (const mesh of new Set(scene.nodes.map(({ primitives }) => primitives))) {
    const changed = mesh?.flatMap((primitive) => change(primitive) ?? []);
    meshes.set(mesh, changed?.length ? changed : undefined);
  }
  const nodes = scene.nodes.map((node) => ({ ...node, primitives: meshes.get(node.primitives) }));
  return { ...scene, nodes };
}

/** The scene with each surface replaced. Those that were shared still are. */
export function mapSurfaces(scene: Scene, change: (surface: Surface) => Surface): Scene {
  const surfaces = new Map<Surface, Surface>();
  return mapPrimitives(scene, (primitive) => ({
    ...primitive,
    surface: once(surfaces, primitive.surface, () => change(primitive.surface)),
  }));
}
