/** Packs numbers into bytes, lowest bit first. */
export class BitWriter {
  private bytes = new Uint8Array(32 * 1024);
  private length = 0;
  private waiting = 0;
  private waitingBits = 0;

  /** At most 15 bits at a time. */
  write(value: number, bits: number): void {
    this.waiting |= value << this.waitingBits;
    this.waitingBits += bits;
    if (this.waitingBits < 16) return;
    if (this.length === this.bytes.length) this.grow();
    this.bytes[this.length++] = this.waiting;
    this.bytes[this.length++] = this.waiting >> 8;
    this.waiting >>= 16;
    this.waitingBits -= 16;
  }

  finish(): Uint8Array {
    this.write(0, 15);
    return this.bytes.subarray(0, this.length);
  }

  private grow(): void {
    const larger = new Uint8Array(this.length * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
