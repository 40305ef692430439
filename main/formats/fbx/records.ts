// Binary and ASCII files hold the same tree of records. Their values are decoded only on demand.
import { checkLimit } from '../../../shared/check-limit.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { formatCount } from '../../../shared/wording.ts';
import { decodeText } from '../text.ts';

/** A `bigint` is an integer too large for a number. An array is given only as its length. */
export type Value = number | bigint | string | Uint8Array | { length: number };

export type NumberArray = Float32Array | Float64Array | Int32Array;

export interface NumberArrayType<Numbers extends NumberArray> {
  new (length: number): Numbers;
  new (values: ArrayLike<number>): Numbers;
}

export interface Encoding {
  /** Gives those that are whole. */
  values(record: FbxRecord, most: number): Value[];
  /** An array, or in version 6 a run of single values. Throws `Malformed`. */
  numbers<Numbers extends NumberArray>(record: FbxRecord, type: NumberArrayType<Numbers>): Numbers;
  /** An embedded file. */
  content(record: FbxRecord): Uint8Array;
}

export interface RecordTree {
  root: FbxRecord;
  isText: boolean;
  /** 7400 for version 7.4. */
  version: number;
  /** Sentences. Decoding values may add more. */
  damage: Set<string>;
}

const NO_CHILDREN: readonly FbxRecord[] = [];

export class FbxRecord {
  readonly name: string;
  readonly offset: number;
  readonly valuesStart: number;
  valuesEnd: number;
  end: number;
  /** False when it is cut off, or something within it is corrupt. */
  isWhole = true;
  private readonly encoding: Encoding;
  private list: FbxRecord[] | undefined;

  constructor(encoding: Encoding, name: string, offset: number, valuesStart: number) {
    this.encoding = encoding;
    this.name = name;
    this.offset = offset;
    this.valuesStart = this.valuesEnd = this.end = valuesStart;
  }

  get children(): readonly FbxRecord[] {
    return this.list ?? NO_CHILDREN;
  }

  add(child: FbxRecord): void {
    (this.list ??= []).push(child);
  }

  child(name: string): FbxRecord | undefined {
    return this.children.find((child) => child.name === name);
  }

  all(name: string): FbxRecord[] {
    return this.children.filter((child) => child.name === name);
  }

  values(most = Infinity): Value[] {
    return this.encoding.values(this, most);
  }

  /** The first value, if it is text. */
  text(): string {
    return textOf(this.values(1)[0]);
  }

  number(): number | undefined {
    return numberOf(this.values(1)[0]);
  }

  numbers<Numbers extends NumberArray>(type: NumberArrayType<Numbers>): Numbers {
    return this.encoding.numbers(this, type);
  }

  /** A child's numbers: none, if there is no such child. */
  array<Numbers extends NumberArray>(name: string, type: NumberArrayType<Numbers>): Numbers {
    return this.child(name)?.numbers(type) ?? new type(0);
  }

  content(): Uint8Array {
    return this.encoding.content(this);
  }
}

export function textOf(value: Value | undefined): string {
  return typeof value === 'string' ? value : '';
}

export function numberOf(value: Value | undefined): number | undefined {
  if (typeof value === 'bigint') return Number(value);
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

export function textAt(bytes: Buffer, start: number, end: number): string {
  let bits = 0;
  for (let at = start; at < end; at++) bits |= bytes[at];
  return bits < 0x80
    ? bytes.toString('latin1', start, end)
    : decodeText(bytes.subarray(start, end));
}

export function checkRecordCount(count: number): void {
  checkLimit(count, LIMITS.fbxRecords, 'records');
}

/** Marks the records that were still open where the file ends, and says where that is. */
export function cutOff(open: FbxRecord[], length: number): string {
  for (const record of open) {
    record.isWhole = false;
    record.end = length;
  }
  const where = (open.at(2) ?? open.at(1))?.name;
  return `The file ends ${where ? `inside ${where}` : 'early'} at byte ${formatCount(length)}.`;
}
