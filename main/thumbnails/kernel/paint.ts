// Gives the samples the colours of the fragments that `cover` has found.
import { fragmentCount } from './coverage';
import { columnOf, firstAcross, firstDown, MASK, rowOf, samplesOf } from './fragments';
import { either } from './lanes';
import {
  colors,
  fragmentNearnesses,
  fragments,
  nearnesses,
  offsetOf,
  PIXEL_BYTES,
} from './samples';
import { alphaCutoff, isTranslucent, shade } from './shader';

const shades = memory.data(16, 16);

export function paint(): void {
  // Pads to a multiple of four, with fragments that have no samples.
  v128.store(fragments + fragmentCount * 4, i32x4.splat(0));
  if (alphaCutoff < 0) return paintSamples(MASK);
  // Whether such a surface is there at all is known only once each of its samples is shaded.
  for (let sample = 1; sample < MASK; sample <<= 1) paintSamples(sample);
}

function paintSamples(mask: i32): void {
  const kept = ~MASK | mask;
  for (let first = 0; first < fragmentCount; first += 4) {
    const four = v128.and(v128.load(fragments + first * 4), i32x4.splat(kept));
    v128.store(shades, shade(firstAcross(four), firstDown(four)));
    for (let lane = 0, at = first; lane < 4; lane++, at++) {
      const fragment = load<i32>(fragments + at * 4) & kept;
      const color = load<i32>(shades + lane * 4);
      if (isTranslucent) layOver(fragment, color);
      else if (color !== 0)
        replace(fragment, color, v128.load(fragmentNearnesses + at * PIXEL_BYTES));
    }
  }
}

function replace(fragment: i32, color: i32, nearness: v128): void {
  const at = offsetOf(columnOf(fragment), rowOf(fragment));
  const isOwn = samplesOf(fragment);
  v128.store(nearnesses + at, either(isOwn, nearness, v128.load(nearnesses + at)));
  v128.store(colors + at, either(isOwn, i32x4.splat(color), v128.load(colors + at)));
}

/** The colour is not premultiplied, and those of the samples are. */
function layOver(fragment: i32, color: i32): void {
  const at = colors + offsetOf(columnOf(fragment), rowOf(fragment));
  const below = v128.load(at);
  const cover = i8x16.splat(i8(color >>> 24));
  const shown = i16x8.extmul_low_i8x16_u(i32x4.splat(color | 0xff000000), cover);
  const blend = i8x16.narrow_i16x8_u(
    over255(i16x8.add(shown, i16x8.extmul_low_i8x16_u(below, v128.not(cover)))),
    over255(i16x8.add(shown, i16x8.extmul_high_i8x16_u(below, v128.not(cover)))),
  );
  v128.store(at, either(samplesOf(fragment), blend, below));
}

/** Divides to the nearest whole number. */
function over255(sums: v128): v128 {
  const raised = i16x8.add(sums, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(raised, i16x8.shr_u(raised, 8)), 8);
}
