import type { Pixels } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import type { ByteSource } from '../files/byte-source.ts';

export interface Size {
  width: number;
  height: number;
}

/** One kind of picture file. Any error that is not a `VitrineError` means that it is corrupt. */
export interface ImageFormat<File extends ByteSource = Buffer> {
  title: string;
  /** Is given the first bytes as Latin-1 text too, since most formats have a signature. */
  matches(start: string, bytes: Buffer): boolean;
  measure(file: File): Size;
  /** For a format whose first bytes alone may give a wrong size, and not only none. */
  isMeasurable?(head: Buffer): boolean;
  /** Is called only with a size that is within the limit. May do any of the halvings, or none. */
  decode(file: File, size: Size, halvings?: number): Pixels;
  /** For the formats that glTF holds: whether any program would show the file as it is decoded. */
  isPortable?(bytes: Buffer): boolean;
}

/** `kind` completes "it is", as in "a TIFF picture in Lab colour". */
export function unsupportedKind(kind: string): VitrineError {
  return new VitrineError('unsupported', `it is ${kind}, which Vitrine does not read`);
}

/** A view of bytes that must all be there. */
export function span(bytes: ByteSource, start: number, length: number): Buffer {
  if (!(start + length <= bytes.length)) throw new RangeError('The file ends early');
  return bytes.subarray(start, start + length);
}
