/** A table of numbers, three to a row, that grows as it is read. */
export class Rows<Values extends Float32Array | Int32Array> {
  count = 0;
  private room: Values;
  private readonly Storage: new (length: number) => Values;

  constructor(Storage: new (length: number) => Values) {
    this.Storage = Storage;
    this.room = new Storage(0);
  }

  get values(): Values {
    return this.room.subarray(0, this.count * 3) as Values;
  }

  add(a: number, b: number, c: number): void {
    const at = this.count++ * 3;
    if (at === this.room.length) {
      const larger = new this.Storage(at * 2 + 48);
      larger.set(this.room);
      this.room = larger;
    }
    this.room[at] = a;
    this.room[at + 1] = b;
    this.room[at + 2] = c;
  }
}
