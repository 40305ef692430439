import type { Fields, Vec3 } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { ByteReader, Malformed } from '../byte-reader.ts';
import { toFields } from '../fields.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, clampUnit } from '../ranges.ts';
import * as keyframerChunks from './keyframer-chunks.ts';
import * as materialChunks from './material-chunks.ts';
import type { ChunkKind } from './records.ts';
import * as sceneChunks from './scene-chunks.ts';

const HEADER_BYTES = 6;

const KINDS = new Map<number, ChunkKind>(
  [sceneChunks, materialChunks, keyframerChunks]
    .flatMap((chunks): ChunkKind[] => Object.values(chunks))
    .map((kind) => [kind.id, kind]),
);

/** An index into the table. A chunk that is absent has no children and no fields. */
type Place = number | undefined;

/** A file's tree of chunks. Damage becomes a warning, and the chunk then counts as absent. */
export class StudioFile {
  private readonly bytes: Uint8Array;
  private readonly builder: ModelBuilder;
  private readonly ids: number[] = [];
  private readonly childLists: (number[] | undefined)[] = [];
  private readonly cutChunks = new Set<number>();

  constructor(bytes: Uint8Array, builder: ModelBuilder) {
    this.bytes = bytes;
    this.builder = builder;
    this.list();
  }

  kindOf(chunk: number): ChunkKind | undefined {
    return KINDS.get(this.ids[chunk]);
  }

  /** Whether the file ends inside it. */
  isCut(chunk: Place): boolean {
    return chunk !== undefined && this.cutChunks.has(chunk);
  }

  children(parent: Place, ...kinds: ChunkKind[]): number[] {
    const all = this.childLists[parent ?? -1] ?? [];
    return all.filter((child) => kinds.some(({ id }) => id === this.ids[child]));
  }

  child(parent: Place, ...kinds: ChunkKind[]): Place {
    return this.children(parent, ...kinds)[0];
  }

  has(parent: Place, kind: ChunkKind): boolean {
    return this.child(parent, kind) !== undefined;
  }

  read<Decoded extends object>(chunk: Place, kind: ChunkKind<Decoded>): Decoded | undefined {
    if (chunk === undefined) return undefined;
    return this.attempt(chunk, () => kind.read(this.dataOf(chunk)));
  }

  /** The fields of the first child of a kind. */
  get<Decoded extends object>(parent: Place, kind: ChunkKind<Decoded>): Decoded | undefined {
    return this.read(this.child(parent, kind), kind);
  }

  value<Value>(parent: Place, kind: ChunkKind<{ value: Value }>): Value | undefined {
    return this.get(parent, kind)?.value;
  }

  /** The colour that a chunk holds, as it was seen on screen. */
  color(parent: Place): Vec3 | undefined {
    const { color, floatColor, linearColor, linearFloatColor } = sceneChunks;
    const values = [color, floatColor, linearColor, linearFloatColor].map((kind) =>
      this.value(parent, kind),
    );
    const found = values.find((value) => value !== undefined);
    return found && clampColor(found);
  }

  /** The percentage that a chunk holds, from 0 to 1. */
  share(parent: Place): number | undefined {
    const whole = this.value(parent, sceneChunks.percentage);
    if (whole !== undefined) return clampUnit(whole / 100);
    // Programs disagree on whether this kind runs to 1 or to 100.
    const real = this.value(parent, sceneChunks.floatPercentage);
    return real === undefined ? undefined : clampUnit(real > 1 ? real / 100 : real);
  }

  readFields(chunk: number): Fields | undefined {
    const kind = this.kindOf(chunk);
    return kind && toFields(kind.read(this.dataOf(chunk)));
  }

  where(chunk: number): string {
    const { type, title, offset } = this.builder.model.chunks[chunk];
    return `${type}${title ? ` (${title})` : ''} at byte ${formatCount(offset)}`;
  }

  private dataOf(chunk: number): ByteReader {
    const { offset, size } = this.builder.model.chunks[chunk];
    return new ByteReader(this.bytes, true, offset + HEADER_BYTES, offset + HEADER_BYTES + size);
  }

  private attempt<T>(chunk: number, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      if (!this.cutChunks.has(chunk)) {
        this.builder.warn('damaged', `${this.where(chunk)} is corrupt: ${error.reason}.`);
      }
      return undefined;
    }
  }

  private list(): void {
    const { length } = this.bytes;
    if (length < HEADER_BYTES) throw new Malformed('it ends inside its header', length);
    const header = new ByteReader(this.bytes, true);
    const [rootId, rootEnd] = [header.u16(), header.u32()];
    // Some programs get the first length wrong, so the root takes in any known chunk after it.
    const open = [{ chunk: this.add(rootId, null, 0, Math.max(rootEnd, length)), end: length }];

    for (let at = HEADER_BYTES; open.length > 0;) {
      const parent = open[open.length - 1];
      if (at + HEADER_BYTES > parent.end) {
        at = Math.max(at, parent.end);
        open.pop();
        continue;
      }
      header.offset = at;
      const [id, end] = [header.u16(), at + header.u32()];
      const kind = KINDS.get(id);
      const isPastRoot = open.length === 1 && at >= rootEnd;
      if (isPastRoot && (!kind || end < at + HEADER_BYTES || end > length)) break;
      // A length that overruns its parent is believed only of a known chunk, or if the file is cut.
      const room = this.cutChunks.has(parent.chunk) ? Infinity : kind ? length : parent.end;
      if (end < at + HEADER_BYTES || end > room) {
        const fault = `a chunk at byte ${formatCount(at)} has an impossible length`;
        this.builder.warn('damaged', `${this.where(parent.chunk)} is corrupt: ${fault}.`);
        at = parent.end;
        continue;
      }

      const chunk = this.add(id, parent.chunk, at, end);
      const childrenAt = kind?.holdsChunks ? this.startOfChildren(chunk, kind) : undefined;
      if (childrenAt !== undefined) open.push({ chunk, end: Math.min(end, length) });
      at = childrenAt ?? end;
    }

    const innermost = [...this.cutChunks].pop();
    if (innermost === undefined) return;
    const place = `at byte ${formatCount(length)}, inside ${this.where(innermost)}`;
    this.builder.warn('damaged', `The file ends early, ${place}.`);
  }

  private add(id: number, parent: number | null, offset: number, end: number): number {
    const chunk = this.builder.addChunk({
      type: id.toString(16).toUpperCase().padStart(4, '0'),
      title: KINDS.get(id)?.title,
      parent,
      offset,
      headerSize: HEADER_BYTES,
      size: Math.min(end, this.bytes.length) - offset - HEADER_BYTES,
    });
    this.ids.push(id);
    if (parent !== null) (this.childLists[parent] ??= []).push(chunk);
    if (end > this.bytes.length) this.cutChunks.add(chunk);
    return chunk;
  }

  private startOfChildren(chunk: number, kind: ChunkKind): number | undefined {
    const data = this.dataOf(chunk);
    return this.attempt(chunk, () => kind.read(data)) && data.offset;
  }
}
