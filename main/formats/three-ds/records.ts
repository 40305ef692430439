// The layouts that several chunks share.
import type { Vec3 } from '../../../shared/model.ts';
import { Malformed, type ByteReader } from '../byte-reader.ts';
import { decodeText } from '../text.ts';

export interface ChunkKind<Fields extends object = object> {
  id: number;
  title: string;
  /** Of a chunk that holds others, this reads what comes before them. */
  read: (data: ByteReader) => Fields;
  holdsChunks: boolean;
}

const nothing = (): object => ({});

export function leaf<Fields extends object>(
  id: number,
  title: string,
  read: (data: ByteReader) => Fields,
): ChunkKind<Fields> {
  return { id, title, read, holdsChunks: false };
}

export function holder<Fields extends object>(
  id: number,
  title: string,
  read: (data: ByteReader) => Fields,
): ChunkKind<Fields> {
  return { id, title, read, holdsChunks: true };
}

type Valued<Value> = ChunkKind<{ value: Value }>;

/** It says what it has to say by being there. */
export const flag = (id: number, title: string): ChunkKind => leaf(id, title, nothing);
export const group = (id: number, title: string): ChunkKind => holder(id, title, nothing);
export const short = (id: number, title: string): Valued<number> =>
  leaf(id, title, (data) => ({ value: data.u16() }));
export const long = (id: number, title: string): Valued<number> =>
  leaf(id, title, (data) => ({ value: data.i32() }));
export const float = (id: number, title: string): Valued<number> =>
  leaf(id, title, (data) => ({ value: data.f32() }));
export const vector = (id: number, title: string): Valued<Vec3> =>
  leaf(id, title, (data) => ({ value: data.vec3() }));
export const text = (id: number, title: string): Valued<string> =>
  leaf(id, title, (data) => ({ value: readName(data) }));

export function readName(data: ByteReader): string {
  const length = data.bytes.subarray(data.offset, data.end).indexOf(0);
  if (length < 0) throw new Malformed('a name has no end', data.offset);
  return decodeText(data.take(length + 1).subarray(0, length));
}

export interface Key {
  frame: number;
  tension: number;
  continuity: number;
  bias: number;
  easeTo: number;
  easeFrom: number;
  value: number[];
}

/** Keys of `width` numbers each. */
export function track(id: number, title: string, width: number): ChunkKind<{ keys: Key[] }> {
  return leaf(id, title, (data) => {
    const flags = data.u16();
    data.skip(8);
    const keys = Array.from({ length: data.count(6 + width * 4) }, () => {
      const [frame, stated] = [data.i32(), data.u16()];
      const [tension, continuity, bias, easeTo, easeFrom] = [1, 2, 4, 8, 16].map((bit) =>
        stated & bit ? data.f32() : 0,
      );
      return { frame, tension, continuity, bias, easeTo, easeFrom, value: [...data.floats(width)] };
    });
    return { flags, keys };
  });
}
