import { HASH, isInWord, LineScanner, SPACE } from './line-scanner.ts';
import { latin1 } from './text.ts';

const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const LETTER_D = 0x64;
const LETTER_E = 0x65;

/** A 64-bit float holds any integer of this many. */
const EXACT_DIGITS = 15;
/** Up to 1e22, these are exact. */
const POWERS_OF_TEN = Float64Array.from({ length: 64 }, (_, power) => Number(`1e${power}`));
/** More than the error that gathering digits in a 64-bit float can come to. */
const DOUBT = 1e-13;
const LARGEST_INTEGER = 2 ** 31 - 1;

/** Reads numbers straight from the bytes, however programs and their locales print them. */
export class NumberScanner extends LineScanner {
  /**
   * Takes a word. Stored in 32 bits, the result is what `Number` would give. It is NaN at the end
   * of the line, and for any other word, such as `nan`, `inf` or `-1.#IND`.
   */
  number(): number {
    const sign = this.peek();
    const { bytes, at: start } = this;
    const end = bytes.length | 0;
    const first = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = first;
    let point = -1;
    let mantissa = 0;
    let byte = 0;
    for (; at < end; at++) {
      byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) mantissa = mantissa * 10 + (byte - ZERO);
      else if (point >= 0) break;
      else if (byte === POINT || (byte === COMMA && this.isDecimalComma(start, at))) point = at;
      else break;
    }
    this.at = at;
    const digits = point < 0 ? at - first : at - first - 1;
    const decimals = point < 0 ? 0 : at - point - 1;
    const isPlain = byte <= SPACE && digits > 0 && digits <= EXACT_DIGITS;
    const size = isPlain
      ? mantissa / POWERS_OF_TEN[decimals]
      : this.finish(start, mantissa, digits, decimals);
    return sign === MINUS ? -size : size;
  }

  /** Takes a sign and digits only. Gives 0 where there are none, or too many for an index. */
  integer(): number {
    const { bytes } = this;
    const end = bytes.length | 0;
    const sign = this.byteAt(this.at);
    let at = sign === MINUS || sign === PLUS ? this.at + 1 : this.at;
    let value = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte < ZERO || byte > NINE) break;
      value = value * 10 + (byte - ZERO);
    }
    this.at = at;
    if (value > LARGEST_INTEGER) return 0;
    return (sign === MINUS ? 0 - value : value) | 0;
  }

  /** For a number that has an exponent or very many digits, or that turns out to be none. */
  private finish(start: number, mantissa: number, digits: number, decimals: number): number {
    const end = this.at;
    const exponent = this.ending() - decimals;
    if (digits === 0 || Number.isNaN(exponent)) {
      // A stray backslash is no word, and must be passed all the same.
      if (this.at === start && this.hasWord()) this.at++;
      return NaN;
    }
    const steps = Math.abs(exponent);
    if (steps < POWERS_OF_TEN.length && mantissa < 1e60) {
      const size = exponent < 0 ? mantissa / POWERS_OF_TEN[steps] : mantissa * POWERS_OF_TEN[steps];
      if (Math.fround(size * (1 - DOUBT)) === Math.fround(size * (1 + DOUBT))) return size;
    }
    // It lies too near halfway between two floats for the quick result to be trusted.
    return Number(`${latin1(this.bytes, start, end).replace(/\D/g, '')}e${exponent}`);
  }

  /** It is in `1,5 2,5`, and is not in `1, 5` or `1,5,2`. */
  private isDecimalComma(start: number, comma: number): boolean {
    let at = comma + 1;
    while (isDigit(this.byteAt(at))) at++;
    const next = this.byteAt(at);
    const listGoesOn = next === POINT || (next === COMMA && this.byteAt(at + 1) > SPACE);
    return at > comma + 1 && !listGoesOn && (start === 0 || this.bytes[start - 1] !== COMMA);
  }

  /** Takes what follows the digits, and gives the exponent in it, or NaN if it makes no sense. */
  private ending(): number {
    const first = this.byteAt(this.at);
    const letter = first | 0x20;
    let exponent = 0;
    // Fortran writes D for a double, and no letter at all before three digits.
    if (letter === LETTER_E || letter === LETTER_D || first === PLUS || first === MINUS) {
      const hasLetter = letter >= LETTER_D;
      const start = hasLetter ? ++this.at : this.at;
      exponent = this.integer();
      const isWhole = hasLetter ? isDigit(this.byteAt(this.at - 1)) : this.at - start === 4;
      if (!isWhole) exponent = NaN;
    }
    const next = this.byteAt(this.at);
    if (next === COMMA) {
      this.at++;
    } else if (isInWord(next) && !(next === HASH && isDigit(this.byteAt(this.at - 1)))) {
      this.key();
      return NaN;
    }
    return exponent;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}
