import * as ascii from './ascii.ts';
import { textAt, textOf } from './records.ts';
import type { Encoding, FbxRecord, NumberArray, NumberArrayType, Value } from './records.ts';

const { CLOSE, COLON, COMMA, MINUS, PLUS, POINT, QUOTE, SEMICOLON, SPACE, STAR, ZERO } = ascii;
const LOWER_CASE = 0x20;
const LETTER_E = 0x65;
const POWERS_OF_TEN = Float64Array.from({ length: 32 }, (_, power) => Number(`1e${power}`));
const ESCAPES: Record<string, string> = { '&quot;': '"', '&cr;': '\r', '&lf;': '\n' };

/** Lists run over lines, commas always part them, and times need 64 bits: no `NumberScanner` fits. */
export class AsciiValues implements Encoding {
  private readonly bytes: Buffer;
  private at = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  values({ valuesStart, valuesEnd }: FbxRecord, most: number): Value[] {
    const values: Value[] = [];
    this.at = valuesStart;
    while (values.length < most && this.findValue(valuesEnd)) {
      if (this.bytes[this.at] === STAR) return [{ length: this.arrayLength(valuesEnd) }];
      values.push(this.bytes[this.at] === QUOTE ? this.string(valuesEnd) : this.word(valuesEnd));
    }
    return values;
  }

  numbers<Numbers extends NumberArray>(record: FbxRecord, type: NumberArrayType<Numbers>): Numbers {
    const { bytes } = this;
    const end = record.valuesEnd;
    this.at = record.valuesStart;
    let expected = (end - this.at) >> 3;
    if (this.findValue(end) && bytes[this.at] === STAR) {
      expected = Math.min(this.arrayLength(end), (end - this.at) >> 1);
      while (this.at < end && bytes[this.at++] !== COLON);
    }

    let numbers = new type(expected);
    let count = 0;
    while (this.findValue(end)) {
      if (count === numbers.length) {
        const grown = new type(count * 2 + 16);
        grown.set(numbers);
        numbers = grown;
      }
      numbers[count++] = this.number(end);
    }
    return numbers.subarray(0, count) as Numbers;
  }

  /** Base 64, in pieces that may each be padded. */
  content(record: FbxRecord): Uint8Array {
    const pieces = this.values(record, Infinity).map(textOf);
    const runs = pieces.every(({ length }) => length % 4 === 0) ? pieces : [pieces.join('')];
    return Buffer.concat(runs.map((run) => Buffer.from(run, 'base64')));
  }

  private findValue(end: number): boolean {
    const { bytes } = this;
    for (let { at } = this; at < end; at++) {
      const byte = bytes[at];
      if (byte === SEMICOLON) at = ascii.endOfLine(bytes, at);
      else if (!isSeparator(byte)) {
        this.at = at;
        return true;
      }
    }
    return false;
  }

  private arrayLength(end: number): number {
    let length = 0;
    while (++this.at < end && isDigit(this.bytes[this.at])) {
      length = length * 10 + this.bytes[this.at] - ZERO;
    }
    return length;
  }

  private string(end: number): string {
    const { bytes } = this;
    const start = this.at + 1;
    let close = start;
    while (close < end && bytes[close] !== QUOTE) close++;
    this.at = close + 1;
    const text = close > start ? textAt(bytes, start, close) : '';
    return text.includes('&') ? text.replace(/&(quot|cr|lf);/g, (code) => ESCAPES[code]) : text;
  }

  /** A number, or a bare word such as the `Y` of a flag. */
  private word(end: number): Value {
    const start = this.at;
    while (this.at < end && !isSeparator(this.bytes[this.at])) this.at++;
    const word = this.bytes.toString('latin1', start, this.at);
    const number = Number(word);
    if (Number.isNaN(number)) return word;
    return Math.abs(number) >= 2 ** 53 && /^-?\d{1,20}$/.test(word) ? BigInt(word) : number;
  }

  /** Makes no string. A lone letter, as among version 6's keys, gives its code. */
  private number(end: number): number {
    const { bytes } = this;
    const start = this.at;
    let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let value = 0;
    let power = 0;
    while (isDigit(bytes[at])) value = value * 10 + (bytes[at++] - ZERO);
    if (bytes[at] === POINT) {
      for (at++; isDigit(bytes[at]); at++) {
        if (value > 1e18) continue;
        value = value * 10 + (bytes[at] - ZERO);
        power--;
      }
    }
    if ((bytes[at] | LOWER_CASE) === LETTER_E && at > start) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
      let exponent = 0;
      while (isDigit(bytes[at])) exponent = exponent * 10 + (bytes[at++] - ZERO);
      power += sign * exponent;
    }

    const numberEnd = at;
    while (at < end && !isSeparator(bytes[at])) at++;
    this.at = at;
    if (at > numberEnd) return at === start + 1 ? bytes[start] : NaN;
    if (power < 0 && power > -POWERS_OF_TEN.length) value /= POWERS_OF_TEN[-power];
    else if (power !== 0) value *= 10 ** power;
    return bytes[start] === MINUS ? -value : value;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function isSeparator(byte: number): boolean {
  return byte === COMMA || byte <= SPACE || byte === CLOSE || byte === SEMICOLON;
}
