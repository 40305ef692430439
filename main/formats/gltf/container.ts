// A glTF's JSON, and the binary body that follows it in a GLB.
import { constants } from 'node:buffer';
import type { Chunk, Fields } from '../../../shared/model.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/wording.ts';
import { ByteReader } from '../byte-reader.ts';
import { checkChunkCount } from '../model-builder.ts';
import { decodeText, latin1, narrowText } from '../text.ts';

export interface Container {
  json: unknown;
  /** Shorter than it should be, in a file that was cut off. */
  body?: Uint8Array;
  /** Empty but for a GLB. */
  chunks: Chunk[];
  header?: Fields;
}

const TITLES: Record<string, string> = { JSON: 'Scene description', BIN: 'Binary data' };

export function openContainer(bytes: Uint8Array): Container {
  if (latin1(bytes, 0, 4) !== 'glTF') return { json: parseJson(bytes), chunks: [] };

  const read = new ByteReader(bytes, true, 4);
  const header = { version: read.u32(), length: read.u32() };
  if (header.version !== 1 && header.version !== 2) {
    throw new VitrineError('unsupported', `Vitrine reads GLB 1 and 2, not ${header.version}.`);
  }
  const parts = header.version === 1 ? firstVersionChunks(read) : listChunks(read);
  const [json, body] = ['JSON', 'BIN'].map((type) => {
    const chunk = parts.find((it) => it.type === type);
    return chunk && bytes.subarray(chunk.offset + chunk.headerSize).subarray(0, chunk.size);
  });
  if (!json) throw new VitrineError('damaged', 'The GLB has no JSON chunk.');
  const top = { type: 'glTF', title: 'Header', parent: null, offset: 0, headerSize: 0, size: 12 };
  return { json: parseJson(json), body, chunks: [top, ...parts], header };
}

function listChunks(read: ByteReader): Chunk[] {
  const chunks: Chunk[] = [];
  while (read.remaining >= 8) {
    const { offset } = read;
    const stated = read.u32();
    const type = latin1(read.take(4)).replaceAll('\0', '');
    if (type === '') break;
    const size = Math.min(stated, read.remaining);
    if (type === 'JSON' && size < stated) throw cutInJson(read);
    checkChunkCount(chunks.push(chunkAt(type, offset, 8, size)));
    read.skip(size);
  }
  return chunks;
}

function firstVersionChunks(read: ByteReader): Chunk[] {
  const size = read.u32();
  read.skip(4);
  if (size > read.remaining) throw cutInJson(read);
  // The body starts at a multiple of 4, whether or not the JSON's length counts the padding.
  const start = Math.min(read.end, 20 + size + (-size & 3));
  return [chunkAt('JSON', 12, 8, size), chunkAt('BIN', start, 0, read.end - start)];
}

function chunkAt(type: string, offset: number, headerSize: number, size: number): Chunk {
  return { type, title: TITLES[type], parent: null, offset, headerSize, size };
}

function cutInJson({ end }: ByteReader): VitrineError {
  const message = `The file ends at byte ${formatCount(end)}, inside its JSON chunk.`;
  return new VitrineError('damaged', message);
}

function parseJson(bytes: Uint8Array): unknown {
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    const message = "The file has more than Vitrine's limit of 512 MiB of JSON. Save it as a GLB.";
    throw new VitrineError('too-large', message);
  }
  const text = narrowText(bytes);
  if (latin1(text, 0, 4) === 'glTF') {
    throw new VitrineError('damaged', 'The GLB has been saved as text, which spoils its data.');
  }
  // Some programs pad the JSON with zeros.
  const end = text.findLastIndex((byte) => byte !== 0) + 1;
  try {
    return JSON.parse(decodeText(text.subarray(0, end)));
  } catch (error) {
    const cause = (error as Error).message;
    throw new VitrineError('damaged', `The file's JSON is cut off or corrupt: ${cause}.`);
  }
}
