import { isAscii, isUtf8 } from 'node:buffer';

export function asBuffer(bytes: Uint8Array): Buffer {
  if (bytes instanceof Buffer) return bytes;
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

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
