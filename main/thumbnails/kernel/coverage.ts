// Finds the fragments of a triangle that are nearer than what has been drawn. A corner may be far
// outside the picture, so only the steps within a row of pixels are taken in 32 bits.
import { setCorner } from './corners';
import { fragmentOf } from './fragments';
import { all, either, minus, plus, rounded, scaled, within, Lanes } from './lanes';
import {
  fragmentNearnesses,
  fragments,
  nearnesses,
  offsetOf,
  PIXEL_BYTES,
  SAMPLES_ACROSS,
  SAMPLES_DOWN,
  size,
} from './samples';

/** Of two surfaces in one plane the later shows, although rounding may put it this far behind. */
const LEAD: f32 = 1.000_000_5;

export let fragmentCount = 0;
/** The triangle's nearness as a plane. */
let nearAtOrigin: f64 = 0;
let nearPerColumn: f64 = 0;
let nearPerRow: f64 = 0;

// prettier-ignore
export function cover(
  ax: f64, ay: f64, aNear: f64,
  bx: f64, by: f64, bNear: f64,
  cx: f64, cy: f64, cNear: f64,
): i32 {
  const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  fragmentCount = 0;
  if (area === 0 || !isFinite(area)) return 0;
  nearPerColumn = ((bNear - aNear) * (cy - ay) - (cNear - aNear) * (by - ay)) / area;
  nearPerRow = ((cNear - aNear) * (bx - ax) - (bNear - aNear) * (cx - ax)) / area;
  nearAtOrigin = aNear - ax * nearPerColumn - ay * nearPerRow;
  setCorner(0, f32(ax), f32(ay), f32(aNear));
  setCorner(1, f32(bx), f32(by), f32(bNear));
  setCorner(2, f32(cx), f32(cy), f32(cNear));
  scan(ax, ay, bx, by, cx, cy);
  return fragmentCount;
}

/** Each edge is followed downwards, so a sample on one that two triangles share goes to just one. */
function scan(x0: f64, y0: f64, x1: f64, y1: f64, x2: f64, y2: f64): void {
  if (y1 < y0) return scan(x1, y1, x0, y0, x2, y2);
  if (y2 < y1) return scan(x0, y0, x2, y2, x1, y1);
  const longSlope = (x2 - x0) / (y2 - y0);
  const upperSlope = (x1 - x0) / (y1 - y0);
  const lowerSlope = (x2 - x1) / (y2 - y1);
  const lastRow = min(i32(y2), size - 1);
  for (let row = max(i32(y0), 0); row <= lastRow; row++) {
    const isBetween = v128.andnot(isAbove(y2, row), isAbove(y0, row));
    if (!v128.any_true(isBetween)) continue;
    const upper = crossings(x0, y0, upperSlope, row);
    const lower = crossings(x1, y1, lowerSlope, row);
    const short = nextColumns(either(isAbove(y1, row), upper, lower));
    const long = nextColumns(crossings(x0, y0, longSlope, row));
    const from = either(isBetween, i32x4.min_s(short, long), i32x4.splat(size));
    coverRow(row, from, v128.and(isBetween, i32x4.max_s(short, long)));
  }
}

function isAbove(y: f64, row: i32): v128 {
  return f32x4.lt(plus(all(f32(row)), SAMPLES_DOWN), all(f32(y)));
}

/** Where an edge crosses the four rows of samples in a row of pixels. */
function crossings(x: f64, y: f64, slope: f64, row: i32): Lanes {
  return plus(all(f32(x + (f64(row) - y) * slope)), scaled(SAMPLES_DOWN, f32(slope)));
}

/** The columns of the first samples from there on, kept within the picture. */
function nextColumns(x: Lanes): v128 {
  return rounded(within(0, f32(size), f32x4.ceil(minus(x, SAMPLES_ACROSS))));
}

function coverRow(row: i32, from: v128, to: v128): void {
  const first = least(from);
  const end = most(to);
  const step = f32(nearPerColumn);
  const nearAtFirst = plus(
    all(f32(nearAtOrigin + f64(first) * nearPerColumn + f64(row) * nearPerRow)),
    plus(scaled(SAMPLES_ACROSS, step), scaled(SAMPLES_DOWN, f32(nearPerRow))),
  );
  const drawn = nearnesses + offsetOf(0, row);
  let count = fragmentCount;
  for (let column = first; column < end; column++) {
    const here = i32x4.splat(column);
    const isInside = v128.andnot(i32x4.lt_s(here, to), i32x4.lt_s(here, from));
    const near = plus(nearAtFirst, all(f32(column - first) * step));
    const isNearer = f32x4.gt(scaled(near, LEAD), v128.load(drawn + column * PIXEL_BYTES));
    const mask = i32x4.bitmask(v128.and(isInside, isNearer));
    store<i32>(fragments + count * 4, fragmentOf(column, row, mask));
    v128.store(fragmentNearnesses + count * PIXEL_BYTES, near);
    // An empty one is written over by the next, since a branch here is often guessed wrong.
    count += i32(mask !== 0);
  }
  fragmentCount = count;
}

function least(four: v128): i32 {
  const two = i32x4.min_s(four, i32x4.shuffle(four, four, 2, 3, 0, 1));
  return min(i32x4.extract_lane(two, 0), i32x4.extract_lane(two, 1));
}

function most(four: v128): i32 {
  const two = i32x4.max_s(four, i32x4.shuffle(four, four, 2, 3, 0, 1));
  return max(i32x4.extract_lane(two, 0), i32x4.extract_lane(two, 1));
}
