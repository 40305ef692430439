import { joined, lengthOf, padded, unlessEmpty, type GltfAsset } from './asset.ts';

const GLB_VERSION = 2;

/** Everything in one file, with the images at the end of the buffer. */
export function packGlb({ json, pieces, images }: GltfAsset): Uint8Array {
  const views = [...(json.bufferViews ?? [])];
  let byteLength = lengthOf(pieces);
  const described = images.map(({ name, mimeType, bytes }) => {
    views.push({ buffer: 0, byteOffset: byteLength, byteLength: bytes.length });
    byteLength += padded(bytes.length);
    return { name: name || undefined, mimeType, bufferView: views.length - 1 };
  });
  const text = JSON.stringify({
    ...json,
    images: unlessEmpty(described),
    bufferViews: unlessEmpty(views),
    buffers: json.buffers?.with(0, { byteLength }),
  });

  const jsonChunk = Buffer.alloc(padded(Buffer.byteLength(text)), ' ');
  jsonChunk.write(text);
  const chunks = [chunkHeader('JSON', jsonChunk.length), jsonChunk].concat(
    byteLength > 0 ? chunkHeader('BIN', byteLength) : [],
    pieces,
    images.map(({ bytes }) => bytes),
  );
  const header = Buffer.alloc(12);
  header.write('glTF');
  header.writeUInt32LE(GLB_VERSION, 4);
  header.writeUInt32LE(header.length + lengthOf(chunks), 8);
  return joined([header, ...chunks]);
}

function chunkHeader(type: string, length: number): Uint8Array {
  const header = Buffer.alloc(8);
  header.writeUInt32LE(length);
  header.write(type, 4);
  return header;
}
