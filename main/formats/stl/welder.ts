/** Gives the same number to vertices that lie at the same place, as STL repeats each in full. */
export class Welder {
  private count = 0;
  private coordinates: Float32Array;
  /** The same memory as `coordinates`. */
  private bits: Int32Array;
  /** An open hash table, at most half full, of one more than each vertex's number. */
  private slots: Int32Array;

  constructor(expectedVertices = 0) {
    const capacity = 2 ** Math.ceil(Math.log2(expectedVertices + 16));
    this.coordinates = new Float32Array(capacity * 3);
    this.bits = new Int32Array(this.coordinates.buffer);
    this.slots = new Int32Array(capacity * 2);
  }

  get positions(): Float32Array {
    return this.coordinates.slice(0, this.count * 3);
  }

  add(x: number, y: number, z: number): number {
    if (this.count * 2 === this.slots.length) this.grow();
    const at = this.count * 3;
    // Adding zero makes -0 the same as 0.
    this.coordinates[at] = x + 0;
    this.coordinates[at + 1] = y + 0;
    this.coordinates[at + 2] = z + 0;
    const slot = this.slotOf(at);
    if (this.slots[slot] === 0) this.slots[slot] = ++this.count;
    return this.slots[slot] - 1;
  }

  /** The slot that holds these coordinates, or else the free one where they belong. */
  private slotOf(at: number): number {
    const { bits, slots } = this;
    const x = bits[at];
    const y = bits[at + 1];
    const z = bits[at + 2];
    const mask = slots.length - 1;
    for (let slot = mix(mix(mix(x) ^ y) ^ z) & mask; ; slot = (slot + 1) & mask) {
      const other = (slots[slot] - 1) * 3;
      if (other < 0) return slot;
      if (bits[other] === x && bits[other + 1] === y && bits[other + 2] === z) return slot;
    }
  }

  private grow(): void {
    const bits = new Int32Array(this.bits.length * 2);
    bits.set(this.bits);
    this.bits = bits;
    this.coordinates = new Float32Array(bits.buffer);
    this.slots = new Int32Array(this.slots.length * 2);
    for (let vertex = 0; vertex < this.count; vertex++) {
      this.slots[this.slotOf(vertex * 3)] = vertex + 1;
    }
  }
}

/** Round numbers differ only in their high bits, which this brings down. */
function mix(bits: number): number {
  const product = Math.imul(bits ^ (bits >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}
