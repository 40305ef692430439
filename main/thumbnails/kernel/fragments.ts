// A fragment is one triangle's part of one pixel. Its number holds the pixel's row and column, and
// in its lowest bits the mask, which has one for each sample that it covers.
import { plus, scaled, Lanes } from './lanes';

export const MASK = 0b1111;
const COLUMN_SHIFT = 4;
const ROW_SHIFT = 16;
const COLUMN = (1 << (ROW_SHIFT - COLUMN_SHIFT)) - 1;
/** For each mask, where its first sample lies in the pixel, in eighths. */
const FIRST_ACROSS = i8x16(0, 3, 7, 3, 1, 3, 7, 3, 5, 3, 7, 3, 1, 3, 7, 3);
const FIRST_DOWN = i8x16(0, 1, 3, 1, 5, 1, 3, 1, 7, 1, 3, 1, 5, 1, 3, 1);

export function fragmentOf(column: i32, row: i32, mask: i32): i32 {
  return (row << ROW_SHIFT) | (column << COLUMN_SHIFT) | mask;
}

export function columnOf(fragment: i32): i32 {
  return (fragment >> COLUMN_SHIFT) & COLUMN;
}

export function rowOf(fragment: i32): i32 {
  return fragment >> ROW_SHIFT;
}

/** Its mask, as the result of a comparison. */
export function samplesOf(fragment: i32): v128 {
  const bits = i32x4(1, 2, 4, 8);
  return i32x4.eq(v128.and(i32x4.splat(fragment), bits), bits);
}

/** Four fragments are each shaded at their first sample, since that is inside the triangle. */
export function firstAcross(four: v128): Lanes {
  const columns = v128.and(i32x4.shr_u(four, COLUMN_SHIFT), i32x4.splat(COLUMN));
  return plus(f32x4.convert_i32x4_s(columns), inPixel(FIRST_ACROSS, four));
}

export function firstDown(four: v128): Lanes {
  return plus(f32x4.convert_i32x4_s(i32x4.shr_u(four, ROW_SHIFT)), inPixel(FIRST_DOWN, four));
}

function inPixel(eighths: v128, four: v128): Lanes {
  const masks = v128.and(four, i32x4.splat(MASK));
  return scaled(f32x4.convert_i32x4_s(i8x16.swizzle(eighths, masks)), 1 / 8);
}
