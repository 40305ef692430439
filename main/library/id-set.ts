// A set of asset ids, at one bit for each. Once it is made it is never changed, and so can be kept.
export type IdSet = Int32Array;

/** With room for the ids below `limit`. Of two that are combined, the first has the most room. */
export function setOf(limit: number, ids: ArrayLike<number> = []): IdSet {
  const set = new Int32Array(Math.ceil(limit / 32));
  for (let at = 0; at < ids.length; at++) include(set, ids[at]);
  return set;
}

/** Only for a set that is still being made. */
export function include(set: IdSet, id: number): void {
  set[id >> 5] |= 1 << id;
}

export function has(set: IdSet, id: number): boolean {
  return id < set.length * 32 && (set[id >> 5] & (1 << id)) !== 0;
}

export function intersection(set: IdSet, other: IdSet): IdSet {
  return set.map((bits, at) => bits & other[at]);
}

export function union(set: IdSet, other: IdSet): IdSet {
  return set.map((bits, at) => bits | other[at]);
}

export function complement(set: IdSet): IdSet {
  return set.map((bits) => ~bits);
}

export function countCommon(set: IdSet, other: IdSet): number {
  let count = 0;
  for (let at = 0; at < set.length; at++) count += countBits(set[at] & other[at]);
  return count;
}

/** Those of the ids that belong, in the same order. No id may come twice. */
export function membersAmong(set: IdSet, ids: Uint32Array): Uint32Array {
  const members = new Uint32Array(countCommon(set, set));
  let count = 0;
  for (let at = 0; at < ids.length; at++) if (has(set, ids[at])) members[count++] = ids[at];
  return members.subarray(0, count);
}

/** Adds neighbouring bits, then neighbouring sums, and then all four bytes. */
function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
