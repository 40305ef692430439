// Each pixel has four samples, on a turned grid. They lie side by side, and so load as one vector.

export const SAMPLES_ACROSS = f32x4(0.375, 0.875, 0.125, 0.625);
export const SAMPLES_DOWN = f32x4(0.125, 0.375, 0.625, 0.875);
export const PIXEL_BYTES = 16;

export let size = 0;
export let nearnesses: usize = 0;
/** Premultiplied RGBA. */
export let colors: usize = 0;
/** A triangle's fragments, and the nearness of each. In the end the picture takes their place. */
export let fragments: usize = 0;
export let fragmentNearnesses: usize = 0;

export function begin(side: i32): void {
  const bytes = side * side * PIXEL_BYTES;
  if (side !== size) {
    size = side;
    heap.free(nearnesses);
    // Fragments are taken four at a time, and so need room for a few more.
    nearnesses = heap.alloc(bytes * 3 + bytes / 4 + 2 * PIXEL_BYTES);
    colors = nearnesses + bytes;
    fragmentNearnesses = colors + bytes;
    fragments = fragmentNearnesses + bytes + PIXEL_BYTES;
  }
  memory.fill(nearnesses, 0, bytes * 2);
}

/** Of a pixel, in `nearnesses` and in `colors`. */
export function offsetOf(x: i32, y: i32): usize {
  return (y * size + x) * PIXEL_BYTES;
}

export function average(): usize {
  const end = colors + offsetOf(0, size);
  let drawn = i32x4.splat(0);
  for (let from = colors, to = fragments; from < end; from += PIXEL_BYTES, to += 4) {
    const samples = v128.load(from);
    store<i32>(to, v128.any_true(samples) ? mean(samples) : 0);
    drawn = v128.or(drawn, samples);
  }
  return v128.any_true(drawn) ? fragments : 0;
}

/** No longer premultiplied. */
function mean(samples: v128): i32 {
  const first = i32x4.extract_lane(samples, 0);
  if (i32x4.all_true(i32x4.eq(samples, i32x4.splat(first | 0xff000000)))) return first;

  const pairs = i16x8.add(i16x8.extend_low_i8x16_u(samples), i16x8.extend_high_i8x16_u(samples));
  const sums = f32x4.convert_i32x4_s(
    i32x4.add(i32x4.extend_low_i16x8_u(pairs), i32x4.extend_high_i16x8_u(pairs)),
  );
  const alpha = f32x4.extract_lane(sums, 3);
  const parts = f32x4.div(f32x4.mul(sums, f32x4(255, 255, 255, 1)), f32x4(alpha, alpha, alpha, 4));
  const words = i32x4.trunc_sat_f32x4_s(f32x4.nearest(parts));
  const shorts = i16x8.narrow_i32x4_s(words, words);
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(shorts, shorts), 0);
}
