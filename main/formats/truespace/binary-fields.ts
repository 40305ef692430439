import type { Vec3 } from '../../../shared/model.ts';
import type { ByteReader } from '../byte-reader.ts';
import { plainText } from '../short-text.ts';
import { decodeText } from '../text.ts';
import { repeat, type Choice, type FieldReader } from './field-reader.ts';

export class BinaryFields implements FieldReader {
  readonly binary: ByteReader;
  readonly version: number;

  constructor(binary: ByteReader, version: number) {
    this.binary = binary;
    this.version = version;
  }

  get offset(): number {
    return this.binary.offset;
  }

  set offset(offset: number) {
    this.binary.offset = offset;
  }

  more(): boolean {
    return this.binary.remaining > 0;
  }

  has(): boolean {
    return this.more();
  }

  label(): void {
    // Only ASCII has labels.
  }

  short(): number {
    return this.binary.i16();
  }

  long(): number {
    return this.binary.i32();
  }

  hexShort(): number {
    return this.binary.u16();
  }

  hexLong(): number {
    return this.binary.u32();
  }

  float(): number {
    return this.binary.f32();
  }

  vector(): Vec3 {
    return this.binary.vec3();
  }

  floats(_label: string, count: number): number[] {
    return repeat(count, () => this.binary.f32());
  }

  choice(_label: string, words: Record<number, string>): Choice {
    const code = this.short();
    return { code, label: words[code] ?? 'unknown' };
  }

  string(): string {
    const { binary } = this;
    const length = binary.u16();
    const start = binary.skip(length);
    const plain = plainText(binary.bytes, start, start + length);
    if (plain !== undefined) return plain;
    const bytes = binary.bytes.subarray(start, start + length);
    const terminator = bytes.indexOf(0);
    return decodeText(terminator < 0 ? bytes : bytes.subarray(0, terminator));
  }

  path(): string {
    return this.string();
  }

  count(_label: string, itemBytes: number): number {
    return this.binary.count(itemBytes);
  }

  floatArray(count: number): Float32Array {
    return this.binary.floats(count);
  }

  longArray(count: number): Int32Array {
    return this.binary.ints(count);
  }

  bytes(_label: string, count: number): Uint8Array {
    return this.binary.take(count);
  }

  rest(): Uint8Array {
    return this.binary.take(this.binary.remaining);
  }
}
