const [SPACE, MINUS, POINT, ZERO] = [' ', '-', '.', '0'].map((it) => it.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => 10 ** power);

/** NaN for what is absent or is no number. Some exporters write their country's decimal comma. */
export function parseNumber(text: string | undefined): number {
  if (!text) return NaN;
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(',', '.')) : value;
}

export function wordsOf(text: string | undefined): string[] {
  return text?.match(/\S+/g) ?? [];
}

/** A short list of numbers. */
export function numbersOf(text: string | undefined): number[] {
  return wordsOf(text).map(parseNumber);
}

/** A list that may run to millions, read without a string for each number. */
export function floatsOf(text: string): Float32Array {
  const values = new Float32Array(countWords(text));
  fill(values, text, NaN);
  return values;
}

/** As `floatsOf`, with -1 for what is no number. */
export function integersOf(text: string): Int32Array {
  const values = new Int32Array(countWords(text));
  fill(values, text, -1);
  return values;
}

function countWords(text: string): number {
  let count = 0;
  for (let at = 0, wasSpace = true; at < text.length; at++) {
    const isSpace = text.charCodeAt(at) <= SPACE;
    if (wasSpace && !isSpace) count++;
    wasSpace = isSpace;
  }
  return count;
}

function fill(values: Float32Array | Int32Array, text: string, otherwise: number): void {
  for (let i = 0, at = 0; i < values.length; i++) {
    while (text.charCodeAt(at) <= SPACE) at++;
    const start = at;
    const sign = text.charCodeAt(at) === MINUS ? -1 : 1;
    if (sign < 0) at++;
    let whole = 0;
    let digits = 0;
    let digitsBeforePoint = -1;
    let isPlain = true;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) break;
      if (code >= ZERO && code <= ZERO + 9) {
        whole = whole * 10 + (code - ZERO);
        digits++;
      } else if (code === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
      else isPlain = false;
    }
    if (isPlain && digits > 0 && digits < POWERS_OF_TEN.length) {
      const decimals = digitsBeforePoint < 0 ? 0 : digits - digitsBeforePoint;
      values[i] = (sign * whole) / POWERS_OF_TEN[decimals];
    } else {
      const value = parseNumber(text.slice(start, at));
      values[i] = Number.isNaN(value) ? otherwise : value;
    }
  }
}
