import { zipSync, type Zippable } from 'fflate';
import { LOCAL_HEADER_BYTES } from '../../files/zip-records.ts';
import type { OutputFile } from './target.ts';

const FIELD_HEADER_BYTES = 4;
const PADDING_FIELD = 0x1986;

/** A ZIP holds local time, so a local date gives the same bytes in every time zone. */
const fixedDate = (): Date => new Date(2000, 0, 1, 12);

export function deflatedZip(files: OutputFile[]): Uint8Array {
  const entries = Object.fromEntries(files.map(({ path, bytes }) => [path, bytes]));
  return zipSync(entries, { level: 3, mtime: fixedDate() });
}

/** Nothing is compressed, and each file starts at a multiple of `alignment`. */
export function alignedZip(files: OutputFile[], alignment: number): Uint8Array {
  const entries: Zippable = {};
  let end = 0;
  for (const { path, bytes } of files) {
    const start = end + LOCAL_HEADER_BYTES + Buffer.byteLength(path) + FIELD_HEADER_BYTES;
    const padding = new Uint8Array((alignment - (start % alignment)) % alignment);
    entries[path] = [bytes, { extra: { [PADDING_FIELD]: padding } }];
    end = start + padding.length + bytes.length;
  }
  return zipSync(entries, { level: 0, mtime: fixedDate() });
}
