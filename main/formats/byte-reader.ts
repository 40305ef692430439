import { VitrineError } from '../../shared/problem.ts';
import { formatCount } from '../../shared/wording.ts';
import type { Vec3 } from '../../shared/model.ts';
import { octets } from '../geometry/pooled.ts';

/** Bytes that are not what the format says. Readers catch it to recover what they can. */
export class Malformed extends VitrineError {
  readonly reason: string;
  readonly offset: number;

  constructor(reason: string, offset: number) {
    super('damaged', `The file is damaged at byte ${formatCount(offset)}: ${reason}.`);
    this.reason = reason;
    this.offset = offset;
  }
}

/** A cursor over part of a file that never reads, or allocates, past that part's end. */
export class ByteReader {
  readonly bytes: Uint8Array;
  readonly littleEndian: boolean;
  readonly end: number;
  offset: number;
  readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    littleEndian: boolean,
    start = 0,
    end = bytes.length,
    view: DataView = new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  ) {
    this.bytes = bytes;
    this.view = view;
    this.littleEndian = littleEndian;
    this.offset = start;
    this.end = Math.min(end, bytes.length);
  }

  get remaining(): number {
    return this.end - this.offset;
  }

  /** A cursor over another part of the same bytes. */
  between(start: number, end: number): ByteReader {
    return new ByteReader(this.bytes, this.littleEndian, start, end, this.view);
  }

  /** Moves on, and returns where it was. */
  skip(length: number): number {
    const start = this.offset;
    if (length < 0 || length > this.end - start) throw new Malformed('the data ends early', start);
    this.offset += length;
    return start;
  }

  u8(): number {
    return this.bytes[this.skip(1)];
  }

  i16(): number {
    return this.view.getInt16(this.skip(2), this.littleEndian);
  }

  u16(): number {
    return this.view.getUint16(this.skip(2), this.littleEndian);
  }

  i32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), this.littleEndian);
  }

  f32(): number {
    return this.view.getFloat32(this.skip(4), this.littleEndian);
  }

  f64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  vec3(): Vec3 {
    return [this.f32(), this.f32(), this.f32()];
  }

  /** A 32-bit count of items that must fit in what remains. */
  count(itemBytes: number): number {
    const count = this.u32();
    if (count * itemBytes > this.remaining) {
      throw new Malformed(
        `${formatCount(count)} items are announced but do not fit`,
        this.offset - 4,
      );
    }
    return count;
  }

  /** A view, not a copy. */
  take(length: number): Uint8Array {
    const start = this.skip(length);
    return this.bytes.subarray(start, start + length);
  }

  floats(count: number): Float32Array {
    const { buffer, byteOffset } = this.copy(count, 4);
    return new Float32Array(buffer, byteOffset, count);
  }

  ints(count: number): Int32Array {
    const { buffer, byteOffset } = this.copy(count, 4);
    return new Int32Array(buffer, byteOffset, count);
  }

  ushorts(count: number): Uint16Array {
    const { buffer, byteOffset } = this.copy(count, 2);
    return new Uint16Array(buffer, byteOffset, count);
  }

  /** Aligned and in the machine's order: Node's platforms for Vitrine are all little-endian. */
  private copy(count: number, width: 2 | 4): Uint8Array {
    const length = count * width;
    const start = this.view.byteOffset + this.skip(length);
    const copy = octets(length);
    copy.set(new Uint8Array(this.view.buffer, start, length));
    if (this.littleEndian) return copy;
    return Buffer.from(copy.buffer, copy.byteOffset, copy.length)[`swap${width === 2 ? 16 : 32}`]();
  }
}
