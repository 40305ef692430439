import { Malformed } from '../byte-reader.ts';

const SPACE = 32;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const [HASH, PLUS, MINUS, POINT, ZERO, LOWER_E] = Buffer.from('#+-.0e');
const LOWER_CASE_BIT = 32;

/** What may stand between two numbers. */
const IS_SEPARATOR = new Uint8Array(256);
for (const byte of Buffer.from(' \t\r\n,:<>')) IS_SEPARATOR[byte] = 1;

/** Labels and numbers, read straight from the bytes: meshes are too long to make strings of. */
export class AsciiScanner {
  readonly source: Uint8Array;
  readonly end: number;
  offset: number;

  constructor(source: Uint8Array, start: number, end: number) {
    this.source = source;
    this.offset = start;
    this.end = end;
  }

  skipWhitespace(): void {
    while (this.offset < this.end && this.source[this.offset] <= SPACE) this.offset++;
  }

  /** Where the label ends if it stands at `at`, else -1. Case and spacing don't matter. */
  labelEnd(label: string, at: number): number {
    const { source, end } = this;
    for (let i = 0; i < label.length; i++) {
      const wanted = label.charCodeAt(i);
      if (wanted === SPACE) while (at < end && source[at] <= SPACE) at++;
      else if (at >= end || (source[at++] | LOWER_CASE_BIT) !== (wanted | LOWER_CASE_BIT))
        return -1;
    }
    return at < end && isLetter(source[at - 1]) && isLetter(source[at]) ? -1 : at;
  }

  /** Passes over the label if it comes next. */
  accept(label: string): boolean {
    this.skipWhitespace();
    const end = this.labelEnd(label, this.offset);
    if (end >= 0) this.offset = end;
    return end >= 0;
  }

  /** The rest of the line, without its end. */
  line(): Uint8Array {
    const start = this.offset;
    while (this.offset < this.end && !isLineEnd(this.source[this.offset])) this.offset++;
    return this.source.subarray(start, this.offset);
  }

  /** The next run of characters other than white space. */
  word(): Uint8Array {
    this.skipWhitespace();
    const start = this.offset;
    while (this.offset < this.end && this.source[this.offset] > SPACE) this.offset++;
    return this.source.subarray(start, this.offset);
  }

  number(): number {
    const { source, end } = this;
    let at = this.offset;
    while (at < end && IS_SEPARATOR[source[at]]) at++;
    const start = at;
    const sign = source[at] === MINUS ? -1 : 1;
    if (sign < 0 || source[at] === PLUS) at++;

    const firstDigit = at;
    let digits = 0;
    let divisor = 1;
    while (at < end && isDigit(source[at])) digits = digits * 10 + (source[at++] - ZERO);
    if (at < end && source[at] === POINT) {
      for (at++; at < end && isDigit(source[at]); divisor *= 10) {
        digits = digits * 10 + (source[at++] - ZERO);
      }
    }
    if (at === firstDigit || at > end) throw new Malformed('a number is missing', start);

    this.offset = at;
    const value = (sign * digits) / divisor;
    return at < end && source[at] > SPACE ? this.withSuffix(value) : value;
  }

  private withSuffix(value: number): number {
    const { source, offset } = this;
    if (source[offset] === HASH) {
      // Microsoft's printf writes an undefined number as -1.#IND or 1.#QNAN.
      while (this.offset < this.end && !IS_SEPARATOR[source[this.offset]]) this.offset++;
      return NaN;
    }
    const next = source[offset + 1];
    const isExponent = next === MINUS || next === PLUS || isDigit(next);
    if ((source[offset] | LOWER_CASE_BIT) !== LOWER_E || !isExponent) return value;

    let exponent = 0;
    this.offset += isDigit(next) ? 1 : 2;
    while (this.offset < this.end && isDigit(source[this.offset])) {
      exponent = exponent * 10 + (source[this.offset++] - ZERO);
    }
    return next === MINUS ? value / 10 ** exponent : value * 10 ** exponent;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function isLetter(byte: number): boolean {
  const lower = byte | LOWER_CASE_BIT;
  return lower >= 97 && lower <= 122;
}

export function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}
