// Rows of points, to be turned on the lathe, extruded or followed by a tube.
import type { Vec2 } from '../../shared/model.ts';
import { times } from './solid.ts';

export const TURN = 2 * Math.PI;

/** Reads points as SVG writes them: "0,0 1,0 1,2". */
export function points(text: string): number[][] {
  return text.split(' ').map((point) => point.split(',').map(Number));
}

/** A Catmull-Rom spline through the points. */
export function curve(text: string, steps = 4): number[][] {
  const knots = points(text);
  const knot = (i: number): number[] => knots[Math.max(0, Math.min(knots.length - 1, i))];
  return times((knots.length - 1) * steps + 1, (step) => {
    const t = (step % steps) / steps;
    const [a, b, c, d] = [-1, 0, 1, 2].map((i) => knot(Math.floor(step / steps) + i));
    return b.map((_, i) => {
      const square = 2 * a[i] - 5 * b[i] + 4 * c[i] - d[i];
      const cube = 3 * (b[i] - c[i]) + d[i] - a[i];
      return b[i] + (t * (c[i] - a[i] + t * (square + t * cube))) / 2;
    });
  });
}

export function polar(radius: number, angle: number): Vec2 {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

export function circle(radius: number, [x, y]: Vec2 = [0, 0], sides = 20): Vec2[] {
  return times(sides, (i) => polar(radius, (TURN * i) / sides)).map(([u, v]) => [x + u, y + v]);
}

export function rectangle(width: number, height: number, [x, y]: Vec2 = [0, 0]): Vec2[] {
  return points('-1,-1 1,-1 1,1 -1,1').map(([u, v]) => [x + (u * width) / 2, y + (v * height) / 2]);
}
