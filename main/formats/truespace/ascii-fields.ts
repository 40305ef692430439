import type { Vec3 } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { floats, ints } from '../../geometry/pooled.ts';
import { Malformed } from '../byte-reader.ts';
import { decodeText, latin1 } from '../text.ts';
import { AsciiScanner } from './ascii-scanner.ts';
import { repeat, type Choice, type FieldReader, type LengthPrefix } from './field-reader.ts';

/** How far to look for a label, past fields that a later trueSpace has put before it. */
const LOOKAHEAD_BYTES = 256;
const HEX_DIGITS = new Int8Array(256).map((_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);
/** A digit and a separator. */
const SHORTEST_NUMBER = 2;

export class AsciiFields extends AsciiScanner implements FieldReader {
  readonly binary = undefined;
  readonly version: number;

  constructor(source: Uint8Array, start: number, end: number, version: number) {
    super(source, start, end);
    this.version = version;
  }

  more(): boolean {
    this.skipWhitespace();
    return this.offset < this.end;
  }

  has(label: string): boolean {
    return this.more() && this.labelEnd(label, this.offset) >= 0;
  }

  label(label = ''): void {
    if (label === '' || this.accept(label)) return;
    const limit = Math.min(this.end, this.offset + LOOKAHEAD_BYTES);
    for (let at = this.offset + 1; at < limit; at++) {
      const end = this.source[at - 1] <= 32 ? this.labelEnd(label, at) : -1;
      if (end < 0) continue;
      this.offset = end;
      return;
    }
    throw new Malformed(`"${label}" is missing`, this.offset);
  }

  float(label?: string): number {
    this.label(label);
    return this.number();
  }

  long(label?: string): number {
    return Math.trunc(this.float(label));
  }

  short(label?: string): number {
    return this.long(label);
  }

  hexLong(label: string): number {
    this.label(label);
    const value = Number.parseInt(latin1(this.word()), 16);
    if (Number.isNaN(value)) throw new Malformed('a hexadecimal number is missing', this.offset);
    return value;
  }

  hexShort(label: string): number {
    return this.hexLong(label);
  }

  vector(label?: string): Vec3 {
    return [this.float(label), this.number(), this.number()];
  }

  floats(label: string, count: number): number[] {
    this.label(label);
    return repeat(count, () => this.number());
  }

  choice(label: string, words: Record<number, string>): Choice {
    this.label(label);
    const word = latin1(this.word());
    if (word === '') throw new Malformed('the data ends early', this.offset);
    const known = Object.entries(words).find(([, it]) => it.toLowerCase() === word.toLowerCase());
    return known ? { code: Number(known[0]), label: known[1] } : { code: null, label: word };
  }

  string(label = '', until?: string): string {
    if (label === '' && !this.more()) throw new Malformed('the data ends early', this.offset);
    this.label(label);
    const start = this.offset;
    const line = this.line();
    const length = until === undefined ? -1 : latin1(line).lastIndexOf(` ${until}`);
    if (length >= 0) this.offset = start + length;
    return decodeText(this.source.subarray(start, this.offset)).trim();
  }

  path(label: string, prefix: LengthPrefix): string {
    return withoutLength(this.string(label), prefix);
  }

  count(label: string): number {
    const count = this.long(label);
    this.expectRoomFor(count);
    return count;
  }

  floatArray(count: number): Float32Array {
    this.expectRoomFor(count);
    const values = floats(count);
    for (let i = 0; i < count; i++) values[i] = this.number();
    return values;
  }

  longArray(count: number): Int32Array {
    this.expectRoomFor(count);
    const values = ints(count);
    for (let i = 0; i < count; i++) values[i] = this.number();
    return values;
  }

  bytes(label: string, count: number): Uint8Array {
    this.label(label);
    this.expectRoomFor(count);
    const bytes = new Uint8Array(count);
    for (let i = 0; i < count; i++) bytes[i] = (this.hexDigit() << 4) | this.hexDigit();
    return bytes;
  }

  rest(): Uint8Array {
    this.skipWhitespace();
    const start = this.offset;
    this.offset = this.end;
    return this.source.subarray(start, this.end);
  }

  /** One at a time, because an editor's line break can split a pair. */
  private hexDigit(): number {
    this.skipWhitespace();
    const digit = this.offset < this.end ? HEX_DIGITS[this.source[this.offset]] : -1;
    if (digit < 0) throw new Malformed('hexadecimal data ends early', this.offset);
    this.offset++;
    return digit;
  }

  private expectRoomFor(count: number): void {
    if (count >= 0 && count * SHORTEST_NUMBER <= this.end - this.offset) return;
    throw new Malformed(`${formatCount(count)} items are announced but do not fit`, this.offset);
  }
}

/** The length can be stale after an edit by hand, and a file's name can start with digits. */
function withoutLength(text: string, prefix: LengthPrefix): string {
  const beforeRoot = /^\d+(?=[A-Za-z]:|\\)/.exec(text)?.[0];
  if (beforeRoot && (prefix !== 'never' || text[beforeRoot.length] !== '\\')) {
    return text.slice(beforeRoot.length);
  }
  if (prefix === 'never') return text;
  const digits = /^\d{1,3}/.exec(text)?.[0] ?? '';
  for (let width = 1; width <= digits.length; width++) {
    const path = text.slice(width);
    const stated = Number(digits.slice(0, width));
    if (stated === path.length || stated === Buffer.byteLength(path)) return path;
  }
  return prefix === 'always' ? text.slice(Math.min(2, digits.length)) : text;
}
