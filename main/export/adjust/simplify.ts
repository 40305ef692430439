import { vec3 } from 'gl-matrix';
import { MeshoptSimplifier, type SimplifierFlags } from 'meshoptimizer/simplifier';
import { once } from '../../../shared/once.ts';
import type { Primitive, Scene } from '../../scene/scene.ts';
import { mapPrimitives, trianglesIn } from './contents.ts';
import { restBounds } from './place.ts';
import { hubsOf } from './simplify-hubs.ts';
import { fullyGrown, meshScales } from './simplify-sizes.ts';
import { withIndices } from './vertices.ts';

/** Each stage may do more harm, up to an error that is given as a share of the model's size. */
const STAGES: { flags: SimplifierFlags[]; from: number; to: number }[] = [
  { flags: ['LockBorder'], from: 1e-4, to: 0.01 },
  { flags: [], from: 0.005, to: 0.1 },
  { flags: ['Prune'], from: 0.02, to: 4 },
];

/** How much a change in each of a vertex's values counts, against one in its position. */
const WEIGHTS = [
  ['normals', [0.1, 0.1, 0.1]],
  ['uvs', [0.5, 0.5]],
  ['colors', [0.2, 0.2, 0.2, 0.2]],
] as const;

interface Use {
  /** The primitive as far as it has been simplified. */
  current: Primitive;
  instances: number;
  /** Of its largest instance, at its largest. */
  scale: number;
  /** The vertices of `current` that are held in place. */
  hubs: Uint8Array | null;
}

/**
 * Removes triangles until no more than `budget` are drawn. One error is allowed everywhere, and
 * is raised step by step, so that a dense part gives way before a plain box does.
 */
export async function simplified(scene: Scene, budget: number): Promise<Scene> {
  let excess = trianglesIn(scene) - budget;
  if (excess <= 0) return scene;
  await MeshoptSimplifier.ready;
  const grown = fullyGrown(scene);
  const uses = usesOf(grown);
  const { min, max } = restBounds(grown);
  const size = vec3.distance(min, max);

  for (const { flags, from, to } of STAGES) {
    for (let error = from; error <= to && excess > 0; error *= 2) {
      for (const use of uses.values()) {
        const before = use.current.indices.length / 3;
        if (excess <= 0 || before === 0) continue;
        const wanted = Math.max(0, before - Math.ceil(excess / use.instances));
        use.current = reduce(use, wanted, (error * size) / (use.scale || 1), flags);
        use.hubs &&= hubsOf(use.current);
        excess -= (before - use.current.indices.length / 3) * use.instances;
      }
    }
  }
  return mapPrimitives(scene, (primitive) => {
    const result = uses.get(primitive)?.current ?? primitive;
    return result.indices.length > 0 ? result : undefined;
  });
}

function usesOf(scene: Scene): Map<Primitive, Use> {
  const uses = new Map<Primitive, Use>();
  meshScales(scene).forEach((scale, node) => {
    for (const current of scene.nodes[node].primitives ?? []) {
      if (current.topology !== 'triangles') continue;
      const use = once(uses, current, () => ({
        current,
        instances: 0,
        scale,
        hubs: hubsOf(current),
      }));
      use.instances++;
      use.scale = Math.max(use.scale, scale);
    }
  });
  return uses;
}

function reduce(
  { current: primitive, hubs }: Use,
  triangles: number,
  error: number,
  flags: SimplifierFlags[],
): Primitive {
  const { values, weights } = interleave(primitive);
  const [indices] = MeshoptSimplifier.simplifyWithAttributes(
    primitive.indices,
    primitive.positions,
    3,
    values,
    weights.length,
    weights,
    // The last stage must be free to remove anything.
    flags.includes('Prune') ? null : hubs,
    triangles * 3,
    error,
    ['ErrorAbsolute', 'Permissive', ...flags],
  );
  // A skin or a clip would be left without its mesh.
  const mustStay = primitive.influences !== undefined || primitive.targets.length > 0;
  if (indices.length === primitive.indices.length) return primitive;
  return indices.length === 0 && mustStay ? primitive : withIndices(primitive, indices);
}

function interleave(primitive: Primitive): { values: Float32Array; weights: number[] } {
  const vertexCount = primitive.positions.length / 3;
  const weights = WEIGHTS.flatMap(([attribute, each]) => (primitive[attribute] ? each : []));
  const values = new Float32Array(vertexCount * weights.length);
  let column = 0;
  for (const [attribute, { length: width }] of WEIGHTS) {
    const source = primitive[attribute];
    if (!source) continue;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let i = 0; i < width; i++) {
        values[vertex * weights.length + column + i] = source[vertex * width + i];
      }
    }
    column += width;
  }
  return { values, weights };
}
