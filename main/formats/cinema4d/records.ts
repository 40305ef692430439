// The pieces from which every chunk's description is made.
import type { ByteReader } from '../byte-reader.ts';
import { decodeText } from '../text.ts';

export type CodePage = 'windows-1252' | 'macintosh';

export interface ChunkKind<Fields extends object = object> {
  type: string;
  title: string;
  decode(read: ByteReader, codePage: CodePage): Fields;
}

export type FieldsOf<Kind extends ChunkKind> = ReturnType<Kind['decode']>;

export function kind<Fields extends object>(
  type: string,
  title: string,
  decode: ChunkKind<Fields>['decode'],
): ChunkKind<Fields> {
  return { type, title, decode };
}

/** A chunk that says all it has to by being there, or by the subchunks that it holds. */
export function marker(type: string, title: string): ChunkKind {
  return kind(type, title, () => ({}));
}

export interface Choice<Label extends string> {
  code: number;
  label: Label | 'unknown';
}

export function choice<const Label extends string>(
  code: number,
  labels: readonly (Label | undefined)[],
): Choice<Label> {
  return { code, label: labels[code] ?? 'unknown' };
}

export function interpolation(code: number): Choice<string> {
  return choice(code, ['none', 'circle', 'square', 'anti 1', 'anti 2', 'anti 3']);
}

/** Some writers count a closing NUL in the length. */
export function text(read: ByteReader, codePage: CodePage): string {
  return decodeText(read.take(read.u8()), codePage).split('\0', 1)[0];
}
