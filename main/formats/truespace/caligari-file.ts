import type { Chunk } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { uints } from '../../geometry/pooled.ts';
import { ByteReader, Malformed } from '../byte-reader.ts';
import { AsciiFields } from './ascii-fields.ts';
import { readAsciiTable } from './ascii-table.ts';
import { BinaryFields } from './binary-fields.ts';
import { readBinaryTable } from './binary-table.ts';
import type { ChunkTable } from './chunk-table.ts';
import { objectName } from './chunks/common.ts';
import type { FieldReader } from './field-reader.ts';
import type { Encoding } from './header.ts';

export type Decoder<T> = (read: FieldReader) => T;

const NAMED_TYPES = new Set(['PolH', 'Grou', 'Lght', 'Came', 'Nurb', 'NMes', 'Mbal', 'Bone']);

/** A trueSpace file's chunks, each decoded when it is asked for. */
export class CaligariFile {
  readonly table: ChunkTable;
  /** The table with offsets into the file as saved, which differ when that was UTF-16. */
  readonly chunks: Chunk[];
  private readonly bytes: Uint8Array;
  private readonly binary: ByteReader | undefined;
  private readonly byType = new Map<string, number[]>();
  /** A parent comes before its children, so 0 can end a chain. */
  private readonly firstChildren: Uint32Array;
  private readonly nextSiblings: Uint32Array;
  private readonly onDamage: (message: string) => void;

  constructor(bytes: Uint8Array, encoding: Encoding, onDamage: (message: string) => void) {
    const isWide = encoding === 'utf-16le' || encoding === 'utf-16be';
    this.bytes = isWide ? toUtf8(bytes, encoding) : bytes;
    const isBinary = encoding === 'little-endian' || encoding === 'big-endian';
    this.binary = isBinary ? new ByteReader(bytes, encoding === 'little-endian') : undefined;
    this.onDamage = onDamage;
    this.table = isBinary
      ? readBinaryTable(bytes, encoding === 'little-endian')
      : readAsciiTable(this.bytes);
    this.chunks = isWide ? withUtf16Offsets(this.table.chunks, this.bytes) : this.table.chunks;
    this.chunks.forEach(({ type }, index) => {
      if (!this.byType.get(type)?.push(index)) this.byType.set(type, [index]);
    });
    this.firstChildren = uints(this.chunks.length);
    this.nextSiblings = uints(this.chunks.length);
    this.chainChildren();
  }

  all(type: string): readonly number[] {
    return this.byType.get(type) ?? [];
  }

  childrenOf(parent: number, ...types: string[]): number[] {
    const children = [];
    for (let child = this.firstChildren[parent]; child > 0; child = this.nextSiblings[child]) {
      if (types.includes(this.chunks[child].type)) children.push(child);
    }
    return children;
  }

  firstChild(parent: number, type: string): number | undefined {
    if (!this.byType.has(type)) return undefined;
    let child = this.firstChildren[parent];
    while (child > 0 && this.chunks[child].type !== type) child = this.nextSiblings[child];
    return child || undefined;
  }

  open(index: number): FieldReader {
    const { offset, headerSize, size } = this.table.chunks[index];
    const version = this.table.versions[index];
    const start = offset + headerSize;
    return this.binary
      ? new BinaryFields(this.binary.between(start, start + size), version)
      : new AsciiFields(this.bytes, start, start + size, version);
  }

  /** Gives nothing for a damaged chunk, and reports it. */
  decode<T>(index: number, decoder: Decoder<T>, onDamage = this.onDamage): T | undefined {
    const result = this.attempt(index, decoder);
    if (!(result instanceof Malformed)) return result;
    // The end of a cut-off file is reported once, as that.
    const isCutOff = index === this.chunks.length - 1 && !this.table.isComplete;
    if (!isCutOff) onDamage(`${this.describe(index)} is damaged and left out: ${result.reason}.`);
    return undefined;
  }

  /** The first child of a type, decoded. */
  decodeChild<T>(parent: number, type: string, decoder: Decoder<T>): T | undefined {
    const child = this.firstChild(parent, type);
    return child === undefined ? undefined : this.decode(child, decoder);
  }

  /** Such as: PolH "Hull" at byte 48,112. */
  describe(index: number): string {
    const { type, offset } = this.chunks[index];
    const name = NAMED_TYPES.has(type) ? this.attempt(index, objectName) : undefined;
    const quoted = typeof name === 'string' ? ` "${name.slice(0, 80)}"` : '';
    return `${type}${quoted} at byte ${formatCount(offset)}`;
  }

  private chainChildren(): void {
    for (let child = this.chunks.length - 1; child > 0; child--) {
      const { parent } = this.chunks[child];
      if (parent === null) continue;
      this.nextSiblings[child] = this.firstChildren[parent];
      this.firstChildren[parent] = child;
    }
  }

  private attempt<T>(index: number, decoder: Decoder<T>): T | Malformed {
    try {
      return decoder(this.open(index));
    } catch (error) {
      if (error instanceof Malformed) return error;
      throw error;
    }
  }
}

function toUtf8(bytes: Uint8Array, encoding: 'utf-16le' | 'utf-16be'): Uint8Array {
  return Buffer.from(new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes));
}

function withUtf16Offsets(chunks: Chunk[], utf8: Uint8Array): Chunk[] {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let narrow = 0;
  let wide = 0;
  const advanceTo = (offset: number): number => {
    wide += decoder.decode(utf8.subarray(narrow, offset)).length * 2;
    narrow = offset;
    return wide;
  };
  return chunks.map((chunk) => {
    const offset = advanceTo(chunk.offset);
    const start = advanceTo(chunk.offset + chunk.headerSize);
    const end = advanceTo(chunk.offset + chunk.headerSize + chunk.size);
    return { ...chunk, offset, headerSize: start - offset, size: end - start };
  });
}
