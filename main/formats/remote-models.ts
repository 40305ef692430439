// Text and 64-bit numbers can place a model more finely than a Model's 32-bit vertices can.
import type { Bounds, Model, Vec3 } from '../../shared/model.ts';
import { emptyBounds, enclose } from '../geometry/measure.ts';
import { COARSE, isRemote, remotenessOf } from '../geometry/remoteness.ts';
import type { ModelBuilder } from './model-builder.ts';

/** From here on, a model would lose over a quarter of its bits. */
const WORTH_READING_AGAIN = 100;

/**
 * For a format without transforms, whose `read` measures each vertex from an origin. A remote model
 * is read again from its own middle, and its nodes, which have 64 bits, put it back.
 */
export function readFromNearby(read: (origin: Vec3) => Model): Model {
  const first = unlessRemote(read([0, 0, 0]));
  if ('model' in first) return first.model;
  const model = read(first.middle);
  for (const node of model.nodes) if (node.parent === null) node.translation = [...first.middle];
  return model;
}

/** Scans are large, so a first reading that won't do is let go before the second. */
function unlessRemote(model: Model): { model: Model } | { middle: Vec3 } {
  const bounds = remoteBounds(model, WORTH_READING_AGAIN);
  if (!bounds) return { model };
  const { min, max } = bounds;
  return { middle: min.map((low, axis) => Math.round((low + max[axis]) / 2)) as Vec3 };
}

export function warnIfCoarse(builder: ModelBuilder): void {
  if (!remoteBounds(builder.model, COARSE)) return;
  const message = 'The vertices lie so far from the origin that their fine detail is rounded off.';
  builder.warn('approximated', message);
}

/** Of the vertices as they are stored. One that is near settles it. */
function remoteBounds({ meshes }: Model, leastRemoteness: number): Bounds | undefined {
  const [first] = meshes;
  if (!first || !isRemote(first.positions.subarray(first.indices[0] * 3))) return undefined;
  const bounds = emptyBounds();
  for (const { positions, indices } of meshes) enclose(bounds, positions, indices);
  return remotenessOf(bounds) > leastRemoteness ? bounds : undefined;
}
