import type { Chunk } from '../../shared/model.ts';

export interface ByteShare {
  type: string;
  chunks: number;
  bytes: number;
}

/** The bytes of each type of chunk, the most first. One that lies inside another counts once. */
export function byteShares(chunks: Chunk[]): ByteShare[] {
  const own = chunks.map(({ headerSize, size }) => headerSize + size);
  for (const { parent, offset, headerSize, size } of chunks) {
    if (parent === null) continue;
    const outer = chunks[parent];
    const isInside =
      offset >= outer.offset && offset < outer.offset + outer.headerSize + outer.size;
    if (isInside) own[parent] -= headerSize + size;
  }

  const shares = new Map<string, ByteShare>();
  chunks.forEach(({ type }, index) => {
    const share = shares.get(type) ?? { type, chunks: 0, bytes: 0 };
    share.chunks++;
    share.bytes += Math.max(0, own[index]);
    shares.set(type, share);
  });
  return [...shares.values()].sort((a, b) => b.bytes - a.bytes);
}
