import type { Chunk } from '../../../shared/model.ts';
import { formatCount } from '../../../shared/wording.ts';
import { checkChunkCount } from '../model-builder.ts';
import { CHUNK_TYPES } from './chunks/catalogue.ts';

export interface ChunkHeader {
  type: string;
  major: number;
  minor: number;
  id: number;
  parentId: number;
  offset: number;
  headerSize: number;
  /** As stated, which may be wrong, or -1 for unknown. */
  size: number;
}

/** The chunks of a file as they are found, linked to their parents. */
export class ChunkTable {
  readonly chunks: Chunk[] = [];
  /** For each chunk, major times 100 plus minor. */
  readonly versions: number[] = [];
  /** Where the table itself is broken, in sentences. */
  readonly faults: string[] = [];
  private readonly indexOfId = new Map<number, number>();
  private readonly missingIds = new Set<number>();

  get isComplete(): boolean {
    return this.chunks.at(-1)?.type === 'END';
  }

  hasId(id: number): boolean {
    return this.indexOfId.has(id);
  }

  add(header: ChunkHeader, size: number): void {
    checkChunkCount(this.chunks.length + 1);
    const { type, major, minor, id, parentId, offset, headerSize } = header;
    // An OLay has no id of its own: it repeats that of the chunk which it describes.
    const isLayer = type === 'OLay';
    const parent = this.indexOfId.get(isLayer ? id : parentId) ?? null;
    const isMaterial = type === 'Mat1' || type === 'PrTx';
    if (isMaterial && parent === null && parentId !== 0) this.noteMissingOwner(header);
    if (id !== 0 && !isLayer) this.indexOfId.set(id, this.chunks.length);

    const version = `${major}.${minor < 10 ? '0' : ''}${minor}`;
    const title = CHUNK_TYPES.get(type)?.title;
    this.chunks.push({ type, title, version, id, parent, offset, headerSize, size });
    this.versions.push(major * 100 + minor);
  }

  /** A stray material may be the only trace of a mesh whose header was destroyed. */
  private noteMissingOwner({ type, offset, parentId }: ChunkHeader): void {
    if (this.missingIds.has(parentId)) return;
    this.missingIds.add(parentId);
    this.faults.push(
      `${type} at byte ${formatCount(offset)} belongs to an object that is missing.`,
    );
  }
}
