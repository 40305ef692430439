// From values at a triangle's corners to those at four places inside it.
import { all, divided, dot, minus, plus, scaled, times, Lanes } from './lanes';

/** How much each corner counts at the places that were last weighed. */
let weightA = all(0);
let weightB = all(0);
let weightC = all(0);

/** A number for each corner. */
@unmanaged
export class Corners {
  a: f32 = 0;
  b: f32 = 0;
  c: f32 = 0;

  set(corner: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + corner * sizeof<f32>(), value);
  }

  blend(): Lanes {
    return dot(weightA, weightB, weightC, this.a, this.b, this.c);
  }
}

const xs = new Corners();
const ys = new Corners();
const nears = new Corners();

export function setCorner(corner: i32, x: f32, y: f32, near: f32): void {
  xs.set(corner, x);
  ys.set(corner, y);
  nears.set(corner, near);
}

/** By area in the picture, corrected for perspective. */
export function weigh(x: Lanes, y: Lanes): void {
  const ax = minus(all(xs.a), x);
  const ay = minus(all(ys.a), y);
  const bx = minus(all(xs.b), x);
  const by = minus(all(ys.b), y);
  const cx = minus(all(xs.c), x);
  const cy = minus(all(ys.c), y);
  const a = scaled(minus(times(bx, cy), times(by, cx)), nears.a);
  const b = scaled(minus(times(cx, ay), times(cy, ax)), nears.b);
  const c = scaled(minus(times(ax, by), times(ay, bx)), nears.c);
  const scale = divided(all(1), plus(plus(a, b), c));
  weightA = times(a, scale);
  weightB = times(b, scale);
  weightC = times(c, scale);
}
