// Every kind of spline is a chain of cubic Bézier segments, which differ only in their handles.
import type { spline } from './object-chunks.ts';
import type { FieldsOf } from './records.ts';

export type Curve = Exclude<FieldsOf<typeof spline>['curve']['label'], 'linear' | 'unknown'>;

/** One coordinate of a spline's points. */
interface Coordinate {
  count: number;
  closed: boolean;
  /** Goes on beyond the ends: around a closed spline, and straight on from an open one. */
  at: (point: number) => number;
  /** The stored handle, from the point: 0 is the left one and 1 the right. */
  handle: (point: number, side: 0 | 1) => number;
}

/** Gives the handle before a point of the curve, the point, and the handle after it. */
type Knots = (point: number) => [number, number, number];

const CURVES: Record<Curve, (coordinate: Coordinate) => Knots> = {
  cubic: (coordinate) => {
    const slopes = naturalSlopes(coordinate);
    return (i) => smoothKnot(coordinate.at(i), slopes[i]);
  },
  Akima: ({ at }) => {
    return (i) => smoothKnot(at(i), akimaSlope(at, i));
  },
  'B-spline': ({ at }) => {
    return (i) => smoothKnot((at(i - 1) + 4 * at(i) + at(i + 1)) / 6, (at(i + 1) - at(i - 1)) / 2);
  },
  Hermite: ({ at, handle }) => {
    return (i) => [at(i) + handle(i, 0), at(i), at(i) + handle(i, 1)];
  },
};

/** x, y, z of the first point, and then of two handles and an end point for each segment. */
export function bezierChain(
  curve: Curve,
  points: Float32Array,
  closed: boolean,
  handles?: Float32Array,
): Float64Array {
  const count = points.length / 3;
  const segments = closed ? count : count - 1;
  const chain = new Float64Array((segments * 3 + 1) * 3);
  for (let axis = 0; axis < 3; axis++) {
    const at = (i: number): number => {
      if (i >= 0 && i < count) return points[i * 3 + axis];
      if (closed) return at((i + 2 * count) % count);
      const [end, inner] = i < 0 ? [0, 1] : [count - 1, count - 2];
      return at(end) + (at(end) - at(inner)) * Math.abs(i - end);
    };
    const handle = (i: number, side: number): number => handles?.[i * 6 + side * 3 + axis] ?? 0;
    const knots = CURVES[curve]({ count, closed, at, handle });
    for (let i = 0; i <= segments; i++) {
      const [before, point, after] = knots(i % count);
      if (i > 0) chain[i * 9 - 3 + axis] = before;
      chain[i * 9 + axis] = point;
      if (i < segments) chain[i * 9 + 3 + axis] = after;
    }
  }
  return chain;
}

function smoothKnot(point: number, slope: number): ReturnType<Knots> {
  return [point - slope / 3, point, point + slope / 3];
}

/**
 * The slopes that keep curvature continuous. Each sweep at least halves the error, and unlike
 * elimination, relaxation needs no special case for a closed spline.
 */
function naturalSlopes({ count, closed, at }: Coordinate): Float64Array {
  const SWEEPS = 24;
  const slopes = new Float64Array(count);
  // Mirroring a slope at an open end leaves the curve straight there.
  const neighbour = (i: number): number => {
    if (closed) return slopes[(i + count) % count];
    return slopes[i < 0 ? 1 : i === count ? count - 2 : i];
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let i = 0; i < count; i++) {
      slopes[i] = (3 * (at(i + 1) - at(i - 1)) - neighbour(i - 1) - neighbour(i + 1)) / 4;
    }
  }
  return slopes;
}

/** Leans towards the side that bends less, so that a straight run stays straight. */
function akimaSlope(at: Coordinate['at'], i: number): number {
  const [a, b, c, d] = [-2, -1, 0, 1].map((step) => at(i + step + 1) - at(i + step));
  const [bendBefore, bendAfter] = [Math.abs(b - a), Math.abs(d - c)];
  if (bendBefore + bendAfter === 0) return (b + c) / 2;
  return (bendAfter * b + bendBefore * c) / (bendBefore + bendAfter);
}
