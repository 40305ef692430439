// Arithmetic on four numbers at once, for which AssemblyScript has no operators.

/** A number for each of a pixel's four samples, or for each of four fragments. */
export type Lanes = v128;

export function all(value: f32): Lanes {
  return f32x4.splat(value);
}

export function plus(a: Lanes, b: Lanes): Lanes {
  return f32x4.add(a, b);
}

export function minus(a: Lanes, b: Lanes): Lanes {
  return f32x4.sub(a, b);
}

export function times(a: Lanes, b: Lanes): Lanes {
  return f32x4.mul(a, b);
}

export function divided(a: Lanes, by: Lanes): Lanes {
  return f32x4.div(a, by);
}

export function scaled(a: Lanes, factor: f32): Lanes {
  return times(a, all(factor));
}

export function squared(a: Lanes): Lanes {
  return times(a, a);
}

export function mixed(from: Lanes, to: Lanes, share: Lanes): Lanes {
  return plus(from, times(minus(to, from), share));
}

export function lengthOf(x: Lanes, y: Lanes, z: Lanes): Lanes {
  return f32x4.sqrt(plus(plus(squared(x), squared(y)), squared(z)));
}

export function dot(x: Lanes, y: Lanes, z: Lanes, byX: f32, byY: f32, byZ: f32): Lanes {
  return plus(plus(scaled(x, byX), scaled(y, byY)), scaled(z, byZ));
}

/** What is not a number becomes the least. */
export function atLeast(least: f32, a: Lanes): Lanes {
  return f32x4.pmax(all(least), a);
}

export function within(least: f32, most: f32, a: Lanes): Lanes {
  return f32x4.pmin(all(most), atLeast(least, a));
}

/** `when` is the result of a comparison. */
export function either(when: v128, then: v128, otherwise: v128): v128 {
  return v128.bitselect(then, otherwise, when);
}

/** The nearest integers, to numbers from 0 to 2²². Adding 2²³ leaves them in the lowest bits. */
export function rounded(a: Lanes): v128 {
  return v128.xor(plus(a, all(0x80_0000)), all(0x80_0000));
}

/** Four entries, of 32 bits each. */
export function lookUp(table: usize, indices: v128): v128 {
  const at = i32x4.add(i32x4.splat(i32(table)), i32x4.shl(indices, 2));
  return i32x4(
    load<i32>(i32x4.extract_lane(at, 0)),
    load<i32>(i32x4.extract_lane(at, 1)),
    load<i32>(i32x4.extract_lane(at, 2)),
    load<i32>(i32x4.extract_lane(at, 3)),
  );
}
