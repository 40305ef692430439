// A scan, and a splat above all, has a few points far from its subject, which would shrink it to a dot.

const MOST_SAMPLES = 5000;
/** Even steps could fall on the same beam of a scanner every time. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;
const CORE_SHARE = 0.95;
/** In radii of the core: how far the farthest must be, and how far a stray is then. */
const FARTHEST = 10;
const STRAY = 1.5;

/** Gives a test that takes the offset of a point's x, or nothing for a cloud without strays. */
export function strayTest(points: ArrayLike<number>): ((at: number) => boolean) | undefined {
  const count = points.length / 3;
  const length = Math.min(count, MOST_SAMPLES);
  const pick = (sample: number): number =>
    count === length ? sample : Math.floor(((sample * GOLDEN_STEP) % 1) * count);
  const sampled = (value: (at: number) => number): Float64Array =>
    new Float64Array(length).map((_, it) => value(pick(it) * 3)).sort();
  const [x, y, z] = [0, 1, 2].map((axis) => sampled((at) => points[at + axis])[length >> 1]);
  const distance = (at: number): number =>
    Math.sqrt((points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2);
  const core = sampled(distance)[Math.floor(length * CORE_SHARE)];
  for (let at = 0; core > 0 && at < points.length; at += 3) {
    if (distance(at) > FARTHEST * core) return (it) => distance(it) > STRAY * core;
  }
  return undefined;
}
