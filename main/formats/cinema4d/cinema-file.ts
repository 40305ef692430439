import type { Chunk, Fields } from '../../../shared/model.ts';
import { ByteReader } from '../byte-reader.ts';
import { toFields } from '../fields.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { salvage } from '../salvage.ts';
import { describeChunk, listChunks, type ChunkTable } from './chunk-table.ts';
import { platform } from './file-chunks.ts';
import type { ChunkKind, CodePage } from './records.ts';

/** A file's chunks, to be found by kind or by parent and decoded when they are needed. */
export class CinemaFile {
  private readonly bytes: Uint8Array;
  private readonly builder: ModelBuilder;
  private readonly chunks: Chunk[];
  private readonly table: ChunkTable;
  private readonly children: Map<number | null, number[]>;
  private readonly codePage: CodePage = 'windows-1252';

  constructor(bytes: Uint8Array, builder: ModelBuilder) {
    this.bytes = bytes;
    this.builder = builder;
    this.table = listChunks(bytes, builder);
    this.chunks = builder.model.chunks;
    this.children = Map.groupBy(this.chunks.keys(), (chunk) => this.chunks[chunk].parent);
    if (this.decodeChild(0, platform)?.platform.label === 'Macintosh') this.codePage = 'macintosh';
  }

  all(kind: ChunkKind): number[] {
    return [...this.chunks.keys().filter((chunk) => this.table.kinds[chunk] === kind)];
  }

  childrenOf(parent: number, kind?: ChunkKind): number[] {
    const children = this.children.get(parent) ?? [];
    return kind ? children.filter((chunk) => this.table.kinds[chunk] === kind) : children;
  }

  has(parent: number, kind: ChunkKind): boolean {
    return this.childrenOf(parent, kind).length > 0;
  }

  kindOf(chunk: number): ChunkKind | undefined {
    return this.table.kinds[chunk];
  }

  isPartial(object: number): boolean {
    return this.table.partialObjects.has(object);
  }

  describe(chunk: number): string {
    return describeChunk(this.chunks[chunk]);
  }

  /** Gives nothing, and warns, for a chunk that is damaged. */
  decode<T extends object>(chunk: number, kind: ChunkKind<T>): T | undefined {
    const read = (): T => kind.decode(this.open(chunk), this.codePage);
    return salvage(this.builder, () => this.describe(chunk), read);
  }

  decodeChild<T extends object>(parent: number, kind: ChunkKind<T>): T | undefined {
    const chunk = this.childrenOf(parent, kind).at(-1);
    return chunk === undefined ? undefined : this.decode(chunk, kind);
  }

  readFields(chunk: number): Fields | undefined {
    const kind = this.kindOf(chunk);
    return kind && toFields(kind.decode(this.open(chunk), this.codePage));
  }

  private open(chunk: number): ByteReader {
    const { offset, headerSize, size } = this.chunks[chunk];
    return new ByteReader(this.bytes, false, offset + headerSize, offset + headerSize + size);
  }
}
