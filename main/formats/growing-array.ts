/** A typed array for numbers whose count is not known, or not to be trusted, beforehand. */
export class GrowingArray<Values extends Float32Array | Int32Array> {
  length = 0;
  private readonly kind: new (length: number) => Values;
  private store: Values;

  constructor(kind: new (length: number) => Values, capacity = 16) {
    this.kind = kind;
    this.store = new kind(capacity);
  }

  /** A view, not a copy. */
  get values(): Values {
    return this.store.subarray(0, this.length) as Values;
  }

  push(value: number): void {
    if (this.length === this.store.length) this.grow(this.length + 1);
    this.store[this.length++] = value;
  }

  /** Fills up with one value, for a list that has fallen behind another. */
  padTo(length: number, value: number): void {
    if (length <= this.length) return;
    if (length > this.store.length) this.grow(length);
    this.store.fill(value, this.length, length);
    this.length = length;
  }

  private grow(least: number): void {
    const larger = new this.kind(Math.max(least, this.store.length * 2));
    larger.set(this.store);
    this.store = larger;
  }
}

export type Floats = GrowingArray<Float32Array>;
export type Integers = GrowingArray<Int32Array>;

export function floats(capacity?: number): Floats {
  return new GrowingArray<Float32Array>(Float32Array, capacity);
}

export function integers(capacity?: number): Integers {
  return new GrowingArray<Int32Array>(Int32Array, capacity);
}
