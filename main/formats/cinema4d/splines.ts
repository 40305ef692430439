import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../../shared/model.ts';
import type { spline } from './object-chunks.ts';
import type { FieldsOf } from './records.ts';
import { bezierChain } from './spline-curves.ts';

export interface Spline extends FieldsOf<typeof spline> {
  /** At least two. */
  points: Float32Array;
  handles?: Float32Array;
}

export interface TracedSpline {
  /** A closed spline ends on its first point. */
  positions: Float32Array;
  /** Whether the file asks for more steps than were allowed. */
  isCoarser: boolean;
}

type Segment = [Vec3, Vec3, Vec3, Vec3];

/** Cuts a spline into straight lines, with no more than `mostSteps` between two of its points. */
export function traceSpline(spline: Spline, mostSteps: number): TracedSpline {
  const { curve, points, closed, handles, subdivision } = spline;
  if (curve.label === 'linear' || curve.label === 'unknown') {
    const positions = new Float32Array(points.length + (closed ? 3 : 0));
    return { positions: positions.map((_, at) => points[at % points.length]), isCoarser: false };
  }

  const chain = bezierChain(curve.label, points, closed, handles);
  const control = (at: number): Vec3 => [chain[at], chain[at + 1], chain[at + 2]];
  const traced = control(0) as number[];
  let isCoarser = false;
  for (let at = 0; at < chain.length - 3; at += 9) {
    const segment: Segment = [control(at), control(at + 3), control(at + 6), control(at + 9)];
    const wanted = stepsFor(spline, segment);
    const steps = Math.min(wanted, mostSteps);
    isCoarser ||= wanted > steps;
    const point: Vec3 = [0, 0, 0];
    for (let step = 1; step <= steps; step++) {
      vec3.bezier(point, ...segment, step / steps);
      traced.push(...point);
    }
  }
  const positions = new Float32Array(traced);
  const isUniform = subdivision.label === 'uniform';
  return { positions: isUniform ? spacedEvenly(positions) : positions, isCoarser };
}

function stepsFor({ subdivision, intermediatePoints, adaptiveAngle }: Spline, at: Segment): number {
  if (subdivision.label === 'none') return 1;
  if (subdivision.label !== 'adaptive') return Math.max(0, intermediatePoints) + 1;
  return Math.max(1, Math.ceil(turningOf(at) / adaptiveAngle) || 1);
}

/** How far the control polygon turns, which the curve never exceeds. */
function turningOf(segment: Segment): number {
  const sides = [0, 1, 2]
    .map((side) => vec3.subtract([0, 0, 0], segment[side + 1], segment[side]))
    .filter((side) => vec3.length(side) > 0);
  return sides.slice(1).reduce((sum, side, before) => sum + vec3.angle(sides[before], side), 0);
}

/** As many points, moved along the line until they are equally far apart. */
function spacedEvenly(positions: Float32Array): Float32Array {
  const last = positions.length / 3 - 1;
  const point = (index: number): Float32Array => positions.subarray(index * 3, index * 3 + 3);
  const along = new Float64Array(last + 1);
  for (let i = 0; i < last; i++) along[i + 1] = along[i] + vec3.distance(point(i), point(i + 1));

  const spaced = positions.slice();
  for (let i = 1, from = 0; i < last; i++) {
    const distance = (along[last] * i) / last;
    while (from < last - 1 && along[from + 1] < distance) from++;
    const share = (distance - along[from]) / (along[from + 1] - along[from]) || 0;
    vec3.lerp(spaced.subarray(i * 3), point(from), point(from + 1), share);
  }
  return spaced;
}
