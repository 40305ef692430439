import type { EmbeddedImage, Pixels } from '../../../shared/model.ts';
import { ByteReader } from '../byte-reader.ts';
import { latin1 } from '../text.ts';

export interface BlendHeader {
  /** As people know it, such as "2.79". */
  version: string;
  length: number;
  littleEndian: boolean;
  blockHeaderBytes: number;
  /** Where a block's header has its length. */
  lengthAt: number;
}

/** Pointers of four bytes or of eight, then the byte order. Blender 5 states its header's layout. */
const HEADER = /^BLENDER(?:([_-])([vV])(\d{3})|17-01v(\d{4}))/;

export function readHeader(bytes: Uint8Array): BlendHeader | undefined {
  const match = HEADER.exec(latin1(bytes, 0, 17));
  if (!match) return undefined;
  const [whole, pointer, order] = match;
  const number = Number(match[3] ?? match[4]);
  const minor = String(number % 100).padStart(number < 300 ? 2 : 1, '0');
  return {
    version: `${Math.floor(number / 100)}.${minor}`,
    length: whole.length,
    littleEndian: order !== 'V',
    blockHeaderBytes: pointer ? (pointer === '_' ? 20 : 24) : 32,
    lengthAt: pointer ? 4 : 16,
  };
}

/** The preview is the TEST block, before which there are only REND blocks, one for each scene. */
export function findPreview(
  bytes: Uint8Array,
  { length, littleEndian, blockHeaderBytes, lengthAt }: BlendHeader,
): EmbeddedImage | 'further on' | undefined {
  for (let at = length; at + blockHeaderBytes <= bytes.length;) {
    const code = latin1(bytes, at, at + 4);
    if (code !== 'REND' && code !== 'TEST') return undefined;
    const start = at + blockHeaderBytes;
    at = start + new ByteReader(bytes, littleEndian, at + lengthAt).u32();
    if (code === 'TEST' && at <= bytes.length) {
      return toImage(new ByteReader(bytes, littleEndian, start, at));
    }
  }
  return 'further on';
}

function toImage(block: ByteReader): EmbeddedImage | undefined {
  if (block.remaining < 8) return undefined;
  const [width, height] = [block.u32(), block.u32()];
  const rowBytes = width * 4;
  if (width * height === 0 || rowBytes * height > block.remaining) return undefined;
  const bottomUp = block.take(rowBytes * height);
  const decode = (): Pixels => {
    const data = new Uint8Array(bottomUp.length);
    for (let at = 0; at < data.length; at += rowBytes) {
      data.set(bottomUp.subarray(at, at + rowBytes), data.length - rowBytes - at);
    }
    return { width, height, data };
  };
  return { source: 'preview', name: 'Preview', width, height, decode };
}
