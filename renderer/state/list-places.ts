/** The one of the ids that is nearest to `from` in the list. */
export function nearestOf(
  ids: ReadonlySet<number>,
  list: Uint32Array,
  from: number,
): number | undefined {
  const start = list.indexOf(from);
  for (let away = 1; ids.size > 0 && away <= list.length; away++) {
    if (ids.has(list[start + away])) return list[start + away];
    if (ids.has(list[start - away])) return list[start - away];
  }
  return undefined;
}

/** Where the first id from that place on is in the changed list, or with none left, its end. */
export function placeAfterChange(place: number, before: Uint32Array, after: Uint32Array): number {
  if (place >= before.length) return after.length;
  const same = after.indexOf(before[place]);
  if (same >= 0) return same;
  const kept = new Set(after);
  const next = before.subarray(place).find((id) => kept.has(id));
  return next === undefined ? after.length : after.indexOf(next);
}
