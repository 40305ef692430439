import { isAscii, isUtf8 } from 'node:buffer';
import { latin1, narrowText } from '../text.ts';

const PIECE_BYTES = 1024 * 1024;

/** A document's text in pieces, since the whole may be longer than a string can be. */
export function* decodeXml(stored: Uint8Array): Generator<string> {
  const bytes = narrowText(stored);
  const decoder = isAscii(bytes) ? undefined : decoderFor(bytes);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const piece = bytes.subarray(at, at + PIECE_BYTES);
    yield decoder ? decoder.decode(piece, { stream: true }) : latin1(piece);
  }
}

/** Exporters declare encodings that they don't write, so the bytes are believed first. */
function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  // A file that is cut off may end within a character.
  const lastTagEnd = bytes.lastIndexOf('>'.charCodeAt(0));
  if (isUtf8(bytes.subarray(0, lastTagEnd))) return new TextDecoder();
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(latin1(bytes, 0, 200))?.[1];
  try {
    const decoder = new TextDecoder(declared);
    if (!decoder.encoding.startsWith('utf')) return decoder;
  } catch {
    // An unknown encoding is no better than none.
  }
  return new TextDecoder('windows-1252');
}
