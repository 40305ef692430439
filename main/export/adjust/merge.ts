import { concatenate } from '../../../shared/concatenate.ts';
import { once } from '../../../shared/once.ts';
import { identityTransform } from '../../geometry/transforms.ts';
import type { Primitive, Scene, SceneNode, Surface } from '../../scene/scene.ts';
import { worldObjects } from './world.ts';

const OPTIONAL_ATTRIBUTES = ['normals', 'uvs', 'uvs2', 'colors'] as const;

/** Joins all that stands still into one mesh, with one primitive for each material. */
export function merged(scene: Scene, name: string): Scene {
  // A rig's clips are often in other files.
  const animated = new Set([
    ...scene.clips.flatMap(({ channels }) => channels.map(({ node }) => node)),
    ...scene.skins.flatMap(({ joints }) => joints),
  ]);
  const moves: boolean[] = [];
  const isJoined = scene.nodes.map(({ parent, skin, primitives }, index) => {
    moves.push(animated.has(index) || (parent !== null && moves[parent]));
    return !moves[index] && skin === undefined && primitives?.[0].targets.length === 0;
  });
  if (!isJoined.includes(true)) return scene;

  const withMeshes = (joined: boolean): SceneNode[] =>
    scene.nodes.map((node, index) =>
      isJoined[index] === joined ? node : { ...node, primitives: undefined },
    );
  const still = [...worldObjects({ ...scene, nodes: withMeshes(true) })];
  const primitives = groupAlike(still.flatMap((object) => object.primitives)).map(join);
  const whole = { name, parent: null, omitted: false, ...identityTransform(), primitives };
  return { ...scene, nodes: [...withoutEmpties(withMeshes(false), animated), whole] };
}

function groupAlike(primitives: Primitive[]): Primitive[][] {
  const surfaces = new Map<Surface, number>();
  const groups = new Map<string, Primitive[]>();
  for (const primitive of primitives) {
    const surface = once(surfaces, primitive.surface, () => surfaces.size);
    const attributes = OPTIONAL_ATTRIBUTES.filter((attribute) => primitive[attribute]);
    once(groups, [surface, primitive.topology, ...attributes].join(), () => []).push(primitive);
  }
  return [...groups.values()];
}

function join(parts: Primitive[]): Primitive {
  let vertexCount = 0;
  const indices = parts.map((part) => {
    const first = vertexCount;
    vertexCount += part.positions.length / 3;
    return part.indices.map((vertex) => first + vertex);
  });
  const all = (attribute: 'positions' | (typeof OPTIONAL_ATTRIBUTES)[number]): Float32Array =>
    concatenate<Float32Array>(
      Float32Array,
      parts.flatMap((part) => part[attribute] ?? []),
    );
  const [{ topology, surface, normals, uvs, uvs2, colors }] = parts;
  return {
    topology,
    surface,
    indices: concatenate(Uint32Array, indices),
    positions: all('positions'),
    normals: normals && all('normals'),
    uvs: uvs && all('uvs'),
    uvs2: uvs2 && all('uvs2'),
    colors: colors && all('colors'),
    sourceCorners: new Uint32Array(vertexCount),
    targets: [],
  };
}

/** Omits the nodes that hold nothing and lead to nothing. */
function withoutEmpties(nodes: SceneNode[], needed: Set<number>): SceneNode[] {
  const kept = new Set(needed);
  for (let index = nodes.length - 1; index >= 0; index--) {
    const { primitives, light, camera, extras, parent, omitted } = nodes[index];
    if (!omitted && (primitives ?? light ?? camera ?? extras)) kept.add(index);
    if (kept.has(index) && parent !== null) kept.add(parent);
  }
  return nodes.map((node, index) => (kept.has(index) ? node : { ...node, omitted: true }));
}
