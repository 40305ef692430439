// Text and 64-bit numbers can place a model more finely than a Model's 32-bit vertices can.
import type { Bounds, Model, Vec3 } from '../../shared/model.ts';
import { emptyBounds, enclose, trianglesIn } from '../geometry/measure.ts';
import { isCoarse, isFar, isRemote } from '../geometry/remoteness.ts';
import type { ModelBuilder } from './model-builder.ts';

/**
 * For a format without transforms, whose `read` subtracts an origin from each vertex. A remote model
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
  const bounds = boundsIfFar(model);
  if (!bounds || !isRemote(bounds)) return { model };
  const { min, max } = bounds;
  return { middle: min.map((low, axis) => Math.round((low + max[axis]) / 2)) as Vec3 };
}

export function warnIfCoarse(builder: ModelBuilder): void {
  const bounds = boundsIfFar(builder.model);
  if (!bounds || !isCoarse(bounds)) return;
  const message = 'The vertices lie so far from the origin that their fine detail is rounded off.';
  builder.warn('approximated', message);
}

/** Of the vertices as stored: those of surfaces if there are any, as a point may mark the origin. */
function boundsIfFar({ meshes }: Model): Bounds | undefined {
  const surfaces = meshes.filter((mesh) => trianglesIn(mesh) > 0);
  const counted = surfaces.length > 0 ? surfaces : meshes;
  const [first] = counted;
  if (!first || !isFar(first.positions.subarray(first.indices[0] * 3))) return undefined;
  const bounds = emptyBounds();
  for (const { positions, indices } of counted) enclose(bounds, positions, indices);
  return bounds;
}
