import { floats, integers, type Floats, type Integers } from '../growing-array.ts';
import { NumberScanner } from '../number-scanner.ts';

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
  return scan(text, floats(), NaN).values;
}

/** As `floatsOf`, with -1 for what is no number. */
export function integersOf(text: string): Int32Array {
  return scan(text, integers(), -1).values;
}

function scan<List extends Floats | Integers>(text: string, list: List, otherwise: number): List {
  const scanner = new NumberScanner(Buffer.from(text));
  while (scanner.findWord()) {
    const value = scanner.number();
    list.push(Number.isNaN(value) ? otherwise : value);
  }
  return list;
}
