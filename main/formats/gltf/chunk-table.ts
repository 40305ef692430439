import type { Fields } from '../../../shared/model.ts';
import { toFields } from '../fields.ts';
import type { Container } from './container.ts';
import type { GltfReading } from './reading.ts';
import { meshoptOf } from './schema.ts';

/** A GLB's own chunks, and within its binary one, each buffer view. */
export function addChunks(
  { gltf, builder }: GltfReading,
  { chunks, header, body }: Container,
): void {
  const counts = Object.entries(gltf).flatMap(([name, items]) =>
    Array.isArray(items) && items.length > 0 ? [[name, items.length] as const] : [],
  );
  const fields = chunks.map(({ type, size }): Fields | undefined => {
    if (type === 'JSON') return { generator: gltf.asset.generator, ...Object.fromEntries(counts) };
    return type === 'glTF' ? header : type === 'BIN' ? { byteLength: size } : undefined;
  });
  const bin = chunks.findIndex(({ type }) => type === 'BIN');
  builder.model.readFields = (chunk) => fields[chunk];
  chunks.forEach((chunk) => builder.addChunk(chunk));
  const isBodyUsed = !gltf.buffers[0]?.uri;
  // The table is in the file's order, so views can follow only the last chunk.
  if (!body || !isBodyUsed || bin < chunks.length - 1) return;

  const imageViews = new Set(gltf.images.map(({ bufferView }) => bufferView));
  const views = gltf.bufferViews
    .map((view, id) => ({ ...view, ...meshoptOf(view), id }))
    .filter(({ buffer, byteOffset }) => buffer === 0 && byteOffset < body.length)
    .sort((a, b) => a.byteOffset - b.byteOffset);
  let end = 0;
  for (const { id, name, byteOffset, byteLength, byteStride } of views) {
    if (byteOffset < end) continue;
    end = Math.min(body.length, byteOffset + byteLength);
    const isImage = imageViews.has(id);
    builder.addChunk({
      type: isImage ? 'image' : 'view',
      title: isImage ? 'Embedded picture' : 'Buffer view',
      id,
      parent: bin,
      offset: chunks[bin].offset + chunks[bin].headerSize + byteOffset,
      headerSize: 0,
      size: end - byteOffset,
    });
    fields.push(toFields({ name: name || undefined, byteOffset, byteLength, byteStride }));
  }
}
