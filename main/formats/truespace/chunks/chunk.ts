import type { FieldReader } from '../field-reader.ts';

/** A decoder that knows which chunk it is for. One description serves both encodings. */
export interface ChunkType<T extends object = object> {
  (read: FieldReader): T;
  readonly type: string;
  readonly title: string;
}

export function chunk<T extends object>(
  type: string,
  title: string,
  decode: (read: FieldReader) => T,
): ChunkType<T> {
  return Object.assign((read: FieldReader) => decode(read), { type, title });
}
