import { Malformed } from '../byte-reader.ts';
import type { CogsFile } from './cogs-file.ts';
import { STREAM_FORMATS, type RecordOf } from './records.ts';

export type Stream = RecordOf<'streams'>;
export type StreamValues = Float32Array | Uint16Array | Uint32Array;

/** A stream's first `most` numbers, or all of them. */
export function readStream(file: CogsFile, stream: Stream, most = Infinity): StreamValues {
  const read = file.open('data', stream.offset, stream.size);
  if (stream.format >= STREAM_FORMATS.length) {
    throw new Malformed(`its format, ${stream.format}, is unknown`, read.offset);
  }
  const { name, width } = STREAM_FORMATS[stream.format];
  const count = (bytes: number): number =>
    Math.min(most, Math.floor(stream.size / (bytes * width)) * width);
  if (name === '16-bit indices') return read.ushorts(count(2));
  if (name === '32-bit indices') return new Uint32Array(read.ints(count(4)));
  return read.floats(count(4));
}
