import zlib from 'node:zlib';
import { latin1 } from '../text.ts';

export function compressionOf(bytes: Uint8Array): 'gzip' | 'zstd' | undefined {
  const start = latin1(bytes, 0, 4);
  if (start.startsWith('\x1f\x8b')) return 'gzip';
  return start === '\x28\xb5\x2f\xfd' ? 'zstd' : undefined;
}

/**
 * The file as it would be uncompressed, as far as `wanted` bytes and little further. Of a file that
 * is cut off or corrupt, it gives what comes before the fault.
 */
export async function unpackedStart(bytes: Uint8Array, wanted: number): Promise<Uint8Array> {
  const MOST_FRAMES = 256;
  if (!compressionOf(bytes)) return bytes;
  const pieces: Buffer[] = [];
  let length = 0;
  let rest = bytes;
  try {
    // A zstd file is a series of frames, and Node's stream may end with the first.
    for (let frame = 0; frame < MOST_FRAMES && length < wanted && compressionOf(rest); frame++) {
      const stream =
        compressionOf(rest) === 'gzip'
          ? zlib.createGunzip({ finishFlush: zlib.constants.Z_SYNC_FLUSH })
          : zlib.createZstdDecompress();
      for await (const piece of stream.end(rest) as AsyncIterable<Buffer>) {
        pieces.push(piece);
        length += piece.length;
        if (length >= wanted) break;
      }
      rest = rest.subarray(stream.bytesWritten);
    }
  } catch {
    // What came before may hold all that is needed.
  }
  return Buffer.concat(pieces);
}
