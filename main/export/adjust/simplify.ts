import { vec3 } from 'gl-matrix';
import { MeshoptSimplifier, type SimplifierFlags } from 'meshoptimizer/simplifier';
import { concatenate } from '../../../shared/concatenate.ts';
import { lazily, once } from '../../../shared/once.ts';
import type { Primitive, Scene } from '../../scene/scene.ts';
import { mapPrimitives, trianglesIn } from './contents.ts';
import { restBounds } from './place.ts';
import { hubsOf } from './simplify-hubs.ts';
import { fullyGrown, meshScales } from './simplify-sizes.ts';
import { weighedValues } from './simplify-values.ts';
import { withIndices } from './vertices.ts';

/** Each stage may do more harm, up to an error that is given as a share of the model's size. */
const STAGES: { flags: SimplifierFlags[]; from: number; to: number }[] = [
  { flags: ['LockBorder'], from: 1e-4, to: 0.01 },
  { flags: [], from: 0.005, to: 0.1 },
  { flags: ['Prune'], from: 0.02, to: 4 },
];

interface Use {
  /** The primitive as far as it has been simplified. */
  current: Primitive;
  instances: number;
  /** Of its largest instance, at its largest. */
  scale: number;
  /** The vertices of `current` that are held in place. */
  hubs: Uint8Array | null;
  /** It meets another material of its mesh, which is simplified apart from it. */
  hasSeam: boolean;
}

/**
 * Removes triangles until no more than `budget` are drawn. One error is allowed everywhere, and
 * is raised step by step, so that a dense part gives way before a plain box does.
 */
export async function simplified(
  scene: Scene,
  budget: number,
  onCracks?: () => void,
): Promise<Scene> {
  let excess = trianglesIn(scene) - budget;
  if (excess <= 0) return scene;
  await MeshoptSimplifier.ready;
  const grown = fullyGrown(scene);
  const uses = usesOf(grown);
  const { min, max } = restBounds(grown);
  const size = vec3.distance(min, max);

  let mayCrack = false;
  for (const { flags, from, to } of STAGES) {
    for (let error = from; error <= to && excess > 0; error *= 2) {
      for (const use of uses.values()) {
        const before = use.current.indices.length / 3;
        if (excess <= 0 || before === 0) continue;
        const wanted = Math.max(0, before - Math.ceil(excess / use.instances));
        use.current = reduce(use, wanted, (error * size) / (use.scale || 1), flags);
        use.hubs &&= hubsOf(use.current);
        const removed = before - use.current.indices.length / 3;
        excess -= removed * use.instances;
        mayCrack ||= removed > 0 && use.hasSeam && !flags.includes('LockBorder');
      }
    }
  }
  if (mayCrack) onCracks?.();
  return mapPrimitives(scene, (primitive) => {
    const result = uses.get(primitive)?.current ?? primitive;
    return result.indices.length > 0 ? result : undefined;
  });
}

function usesOf(scene: Scene): Map<Primitive, Use> {
  const uses = new Map<Primitive, Use>();
  meshScales(scene).forEach((scale, node) => {
    const parts = scene.nodes[node].primitives?.filter((it) => it.topology === 'triangles') ?? [];
    const seamed = lazily(() => thoseThatMeet(parts));
    for (const current of parts) {
      const use = once(uses, current, () => ({
        current,
        instances: 0,
        scale,
        hubs: hubsOf(current),
        hasSeam: seamed().has(current),
      }));
      use.instances++;
      use.scale = Math.max(use.scale, scale);
    }
  });
  return uses;
}

function thoseThatMeet(parts: Primitive[]): Set<Primitive> {
  const meeting = new Set<Primitive>();
  if (parts.length < 2) return meeting;
  const positions = concatenate<Float32Array>(
    Float32Array,
    parts.map((it) => it.positions),
  );
  const owners = parts.flatMap((it) => new Array<Primitive>(it.positions.length / 3).fill(it));
  MeshoptSimplifier.generatePositionRemap(positions, 3).forEach((first, vertex) => {
    if (owners[first] !== owners[vertex]) meeting.add(owners[first]).add(owners[vertex]);
  });
  return meeting;
}

function reduce(
  { current: primitive, hubs }: Use,
  triangles: number,
  error: number,
  flags: SimplifierFlags[],
): Primitive {
  const { values, weights } = weighedValues(primitive);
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
