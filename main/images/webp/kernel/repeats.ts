/** Most of a thumbnail is background, which is quicker to pass four pixels at a time. */
export function comesFourTimes(color: i32, pixels: StaticArray<i32>, from: i32): bool {
  const four = v128.load(changetype<usize>(pixels) + from * sizeof<i32>());
  return i32x4.all_true(i32x4.eq(four, i32x4.splat(color)));
}
