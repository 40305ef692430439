import { latin1 } from '../text.ts';

export const SIGNATURE = 'Caligari V00.01';

export type Encoding = 'ascii' | 'utf-16le' | 'utf-16be' | 'little-endian' | 'big-endian';

const HEADER = /^(?:\xef\xbb\xbf)?\s*Caligari V\d\d\.\d\d(?:(A)|B(LH|HL))/;

/** Gives nothing for a file that doesn't start with a trueSpace header. */
export function detectEncoding(head: Uint8Array): Encoding | undefined {
  const text = latin1(head, 0, 128);
  const header = HEADER.exec(text);
  if (header) return header[1] ? 'ascii' : header[2] === 'LH' ? 'little-endian' : 'big-endian';

  // Notepad's "Unicode": every other byte of the header is zero.
  const narrowed = text.replace(/^\xff\xfe|^\xfe\xff/, '');
  if (!HEADER.exec(narrowed.replaceAll('\0', ''))?.[1]) return undefined;
  return narrowed.startsWith('\0') ? 'utf-16be' : 'utf-16le';
}
