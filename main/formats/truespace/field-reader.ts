import type { Vec3 } from '../../../shared/model.ts';
import { Malformed, type ByteReader } from '../byte-reader.ts';

/** A stored number beside the word that stands for it. */
export interface Choice {
  code: number | null;
  label: string;
}

/** Whether the chunk's type and version put a length before a path in ASCII. */
export type LengthPrefix = 'always' | 'maybe' | 'never';

/**
 * The fields of one chunk, in either encoding. Each method takes the label that comes before the
 * value in an ASCII file; a binary file has the same values in the same order, without labels.
 */
export interface FieldReader {
  /** Major times 100, plus minor. */
  readonly version: number;
  /** The raw bytes of a binary chunk, for the few places where the encodings differ. */
  readonly binary: ByteReader | undefined;
  offset: number;

  more(): boolean;
  /** Whether an optional field is there: by its label in ASCII, by what is left in binary. */
  has(label: string): boolean;
  /** Passes over a label that has no value of its own. */
  label(label: string): void;

  short(label?: string): number;
  long(label?: string): number;
  hexShort(label: string): number;
  hexLong(label: string): number;
  float(label?: string): number;
  vector(label?: string): Vec3;
  floats(label: string, count: number): number[];
  /** A short in binary, and one of the words in ASCII. */
  choice(label: string, words: Record<number, string>): Choice;
  /** In ASCII it runs to the end of its line, or to the label `until`. */
  string(label?: string, until?: string): string;
  /** A string that in ASCII may have its length glued to its front. */
  path(label: string, prefix: LengthPrefix): string;

  /** A long that counts items of at least `itemBytes` bytes each in binary. */
  count(label: string, itemBytes: number): number;
  floatArray(count: number): Float32Array;
  longArray(count: number): Int32Array;
  /** Hexadecimal pairs in ASCII. */
  bytes(label: string, count: number): Uint8Array;
  /** All that is left. */
  rest(): Uint8Array;
}

/** Reads `count` items, each of which must use up some of the chunk. */
export function repeat<T>(count: number, item: () => T): T[] {
  const items: T[] = [];
  while (items.length < count) items.push(item());
  return items;
}

/**
 * Where real files and the spec disagree about the rest of a binary chunk, takes the layout that
 * ends where the chunk does, or else the first that can be read. Labels settle it in ASCII.
 */
export function either<T>(read: FieldReader, ...layouts: (() => T)[]): T {
  if (!read.binary) return layouts[0]();
  const start = read.offset;
  let readable: (() => T) | undefined;
  for (const layout of layouts) {
    try {
      read.offset = start;
      const value = layout();
      if (!read.more()) return value;
      readable ??= layout;
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
    }
  }
  read.offset = start;
  return (readable ?? layouts[0])();
}
