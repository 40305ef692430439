// Finds the chunks of a FORM, and the subchunks of its material and object lists.
import type { Chunk } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { asBuffer } from '../../files/as-buffer.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { FILE_CHUNKS, form, materialList, objectList } from './file-chunks.ts';
import { MATERIAL_CHUNKS } from './material-chunks.ts';
import { OBJECT_CHUNKS, objectEnd, objectStart } from './object-chunks.ts';
import type { ChunkKind } from './records.ts';

const HEADER_BYTES = 8;
const SUBHEADER_BYTES = 4;
const FIRST_CHUNK = 12;
const KNOWN_IDS = new Set([...FILE_CHUNKS.keys()].map((id) => Buffer.from(id).readUInt32BE()));

export interface ChunkTable {
  /** In step with the Model's chunks. Nothing for a type that is unknown. */
  kinds: (ChunkKind | undefined)[];
  /** The T_OBJECTs whose tags break off. */
  partialObjects: Set<number>;
}

export function describeChunk({ type, offset }: Pick<Chunk, 'type' | 'offset'>): string {
  return `${type} at byte ${formatCount(offset)}`;
}

function cutOff(chunk: Pick<Chunk, 'type' | 'offset'>): string {
  return `The chunk ${describeChunk(chunk)} is cut off, and the objects or materials after it are lost.`;
}

/** Fills the builder's chunk table. After damage, it goes on from the next chunk that it knows. */
export function listChunks(bytes: Uint8Array, builder: ModelBuilder): ChunkTable {
  return new ChunkLister(asBuffer(bytes), builder);
}

class ChunkLister implements ChunkTable {
  readonly kinds: (ChunkKind | undefined)[] = [];
  readonly partialObjects = new Set<number>();
  private readonly bytes: Buffer;
  private readonly builder: ModelBuilder;

  constructor(bytes: Buffer, builder: ModelBuilder) {
    this.bytes = bytes;
    this.builder = builder;
    const size = bytes.length - HEADER_BYTES;
    this.add(form, { type: form.type, parent: null, offset: 0, headerSize: HEADER_BYTES, size });

    const statedSize = bytes.readUInt32BE(4);
    let offset = FIRST_CHUNK;
    // CINEMA 4D itself ignores the stated size, so it only tells chunks from trailing padding.
    while (offset < Math.min(statedSize, bytes.length) || this.isKnownChunk(offset)) {
      offset = this.listChunk(offset);
    }
    // A writer may count the header in the size.
    if (statedSize > bytes.length) {
      const [has, stated] = [bytes.length, statedSize + HEADER_BYTES].map(formatCount);
      this.warn(`FORM at byte 0 is cut off: the file has ${has} of its ${stated} bytes.`);
    }
  }

  /** Gives where the next one starts. */
  private listChunk(offset: number): number {
    const { bytes } = this;
    const start = offset + HEADER_BYTES;
    const type = bytes.toString('latin1', offset, offset + 4);
    if (start > bytes.length || !/^[!-~][ -~]{3}$/.test(type)) {
      this.warn(`FORM has no chunk at byte ${formatCount(offset)}, where one should start.`);
      return this.findChunk(offset + 1);
    }

    const statedEnd = start + bytes.readUInt32BE(offset + 4);
    const isCut = statedEnd > bytes.length;
    const end = isCut ? this.findChunk(start) : statedEnd;
    const kind = FILE_CHUNKS.get(type);
    const chunk = { type: type.trimEnd(), parent: 0, offset, headerSize: HEADER_BYTES };
    const index = this.add(kind, { ...chunk, size: end - start });
    if (kind === materialList) this.listMaterials(index, start, end);
    if (kind === objectList) this.listObjects(index, start, end, isCut);
    if (isCut) this.warn(`${describeChunk(chunk)} runs past the end of the file.`);

    const isPadded = (end - start) % 2 === 1 && !this.isKnownChunk(end);
    return isPadded ? end + 1 : end;
  }

  private listMaterials(list: number, start: number, end: number): void {
    for (let offset = start; offset + SUBHEADER_BYTES <= end;) {
      const id = this.bytes.readUInt16BE(offset);
      const size = this.bytes.readUInt16BE(offset + 2);
      const kind = MATERIAL_CHUNKS.get(id);
      const type = kind?.type ?? `MAT_${id}`;
      const chunk = { type, id, parent: list, offset, headerSize: SUBHEADER_BYTES, size };
      offset += SUBHEADER_BYTES + size;
      if (offset > end) return this.warn(cutOff(chunk));
      this.add(kind, chunk);
    }
  }

  /** Tags are listed under the T_OBJECT that they describe. */
  private listObjects(list: number, start: number, end: number, isCut: boolean): void {
    let object: number | undefined;
    for (let offset = start; offset + SUBHEADER_BYTES <= end;) {
      const id = this.bytes[offset];
      const size = this.bytes.readUIntBE(offset + 1, 3);
      const kind = OBJECT_CHUNKS.get(id);
      const type = kind?.type ?? `T_${id}`;
      if (kind === objectStart) object = undefined;
      const chunk = { type, id, parent: object ?? list, offset, headerSize: SUBHEADER_BYTES, size };

      offset += SUBHEADER_BYTES + size;
      if (offset > end) {
        this.warn(cutOff(chunk));
        if (object !== undefined) this.partialObjects.add(object);
        object = undefined;
        offset = this.findObject(chunk.offset + 1, end);
        continue;
      }
      const index = this.add(kind, chunk);
      if (kind === objectStart) object = index;
      else if (kind === objectEnd) object = undefined;
      else if (object === undefined) this.warn(`${describeChunk(chunk)} belongs to no object.`);
    }
    if (isCut && object !== undefined) this.partialObjects.add(object);
  }

  private isKnownChunk(offset: number): boolean {
    const { bytes } = this;
    return offset + HEADER_BYTES <= bytes.length && KNOWN_IDS.has(bytes.readUInt32BE(offset));
  }

  private findChunk(offset: number): number {
    while (offset < this.bytes.length && !this.isKnownChunk(offset)) offset++;
    return offset;
  }

  /** A T_OBJECT gives itself away: its size is that of its axes, its name and its flags. */
  private findObject(offset: number, end: number): number {
    const NAME_AT = SUBHEADER_BYTES + 36;
    const NAMELESS_HEADER = 0x01_000000 + 38;
    for (; offset + NAME_AT < end; offset++) {
      const expected = NAMELESS_HEADER + this.bytes[offset + NAME_AT];
      if (this.bytes.readUInt32BE(offset) === expected) return offset;
    }
    return end;
  }

  private add(kind: ChunkKind | undefined, chunk: Chunk): number {
    this.kinds.push(kind);
    return this.builder.addChunk(kind ? { ...chunk, title: kind.title } : chunk);
  }

  private warn(message: string): void {
    this.builder.warn('damaged', message);
  }
}
