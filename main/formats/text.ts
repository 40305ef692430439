import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer } from '../files/as-buffer.ts';

export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return asBuffer(bytes).toString('latin1', start, end);
}

/** Text with no stated encoding: UTF-8 if it is valid as such, else the old code page. */
export function decodeText(
  bytes: Uint8Array,
  codePage: 'windows-1252' | 'macintosh' = 'windows-1252',
): string {
  if (isAscii(bytes)) return latin1(bytes);
  if (isUtf8(bytes)) return asBuffer(bytes).toString('utf8');
  // Early releases of Node 24 take Windows-1252 for Latin-1, except when streaming.
  return new TextDecoder(codePage).decode(bytes, { stream: true });
}

/** Whether the bytes start with the signature, or end within it, as a cut-off file's may. */
export function beginsAs(bytes: Uint8Array, signature: string): boolean {
  return bytes.length > 0 && signature.startsWith(latin1(bytes, 0, signature.length));
}

export function beginsAsZip(bytes: Uint8Array): boolean {
  return beginsAs(bytes, 'PK\x03\x04');
}

/**
 * A text file, or its head, as bytes in which ASCII stands for itself, without a byte order mark.
 * UTF-16 and UTF-32 become UTF-8. Anything else is not copied, and `decodeText` reads its pieces.
 */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const wide = wideEncodingOf(bytes);
  const narrow = wide ? Buffer.from(decodeWide(bytes, wide)) : bytes;
  return latin1(narrow, 0, 3) === '\xef\xbb\xbf' ? narrow.subarray(3) : narrow;
}

/** The head of a text file in any encoding, for a pattern of ASCII to be tried on. */
export function headText(head: Uint8Array): string {
  return latin1(narrowText(head));
}

interface WideEncoding {
  width: 2 | 4;
  littleEndian: boolean;
}

const WIDE_ENCODINGS: WideEncoding[] = [
  { width: 4, littleEndian: true },
  { width: 4, littleEndian: false },
  { width: 2, littleEndian: true },
  { width: 2, littleEndian: false },
];

/** Without a mark, it is the encoding in which the start has no zero and is mostly ASCII. */
function wideEncodingOf(bytes: Uint8Array): WideEncoding | undefined {
  const head = bytes.subarray(0, 256);
  return WIDE_ENCODINGS.find((encoding) => {
    const units = unitsOf(head, encoding);
    if (units[0] === 0xfeff) return true;
    const ascii = units.filter((unit) => unit >= 9 && unit < 127).length;
    return ascii * 2 > units.length && !units.includes(0);
  });
}

function unitsOf(bytes: Uint8Array, encoding: WideEncoding): Uint16Array | Uint32Array {
  const { width, littleEndian } = encoding;
  const { buffer } = new Uint8Array(bytes.subarray(0, bytes.length - (bytes.length % width)));
  if (!littleEndian) Buffer.from(buffer)[width === 2 ? 'swap16' : 'swap32']();
  return width === 2 ? new Uint16Array(buffer) : new Uint32Array(buffer);
}

function decodeWide(bytes: Uint8Array, encoding: WideEncoding): string {
  const units = unitsOf(bytes, encoding);
  if (encoding.width === 2) return Buffer.from(units.buffer).toString('utf16le');
  const points = units.map((unit) => (unit > 0x10ffff ? 0xfffd : unit));
  let text = '';
  for (let at = 0; at < points.length; at += 4096) {
    text += String.fromCodePoint(...points.subarray(at, at + 4096));
  }
  return text;
}

/** Whether it has no control characters but white space, and what DOS and C end a file with. */
export function isText(bytes: Uint8Array): boolean {
  const end = bytes.findLastIndex((byte) => byte !== 0 && byte !== 0x1a) + 1;
  return end > 0 && bytes.subarray(0, end).every((it) => it >= 0x20 || (it >= 9 && it <= 13));
}

export function unquoted(name: string): string {
  return name.replace(/^"([^"]*)"$/, '$1');
}
