/** A cubic curve from `a` to `d` with the handles `b` and `c`, at a parameter from 0 to 1. */
export function bezier(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
}

/** The parameter at which a curve that rises from 0 to 1 reaches a share, found by halving. */
export function bezierParameter(b: number, c: number, share: number): number {
  let t = 0.5;
  for (let step = 0.25; step > 1e-7; step /= 2) t += bezier(0, b, c, 1, t) < share ? step : -step;
  return t;
}
