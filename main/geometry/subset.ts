/** Picks out of one of the file's lists the items that a mesh uses, in time that suits the mesh. */
export class Subset {
  /** For each item, one more than its place in the subset that is being picked. */
  private readonly places: Int32Array;

  constructor(itemCount: number) {
    this.places = new Int32Array(itemCount);
  }

  /** Renumbers the indices in place, with -1 for a stray one. Gives the items they named. */
  pick(lists: Int32Array[]): Int32Array {
    const { places } = this;
    const most = lists.reduce((sum, { length }) => sum + length, 0);
    const picked = new Int32Array(Math.min(most, places.length));
    let count = 0;
    for (const indices of lists) {
      for (let i = 0; i < indices.length; i++) {
        const item = indices[i];
        if (item < 0 || item >= places.length) {
          indices[i] = -1;
          continue;
        }
        if (places[item] === 0) {
          picked[count] = item;
          places[item] = ++count;
        }
        indices[i] = places[item] - 1;
      }
    }
    const items = picked.subarray(0, count);
    for (let i = 0; i < items.length; i++) places[items[i]] = 0;
    return items;
  }
}

export function valuesOf(
  items: Int32Array,
  values: Float32Array | Uint16Array,
  width: number,
): Float32Array {
  const picked = new Float32Array(items.length * width);
  for (let i = 0, to = 0; i < items.length; i++) {
    for (let c = 0; c < width; c++) picked[to++] = values[items[i] * width + c];
  }
  return picked;
}
