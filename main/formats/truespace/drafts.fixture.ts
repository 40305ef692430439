import type { Model } from '../../../shared/model.ts';
import { box } from './box.fixture.ts';
import { trueSpaceReader } from './reader.ts';
import {
  float,
  hexLong,
  hexShort,
  long,
  short,
  string,
  word,
  type Field,
  type FileEncoding,
} from './write/fields.ts';
import { writeTrueSpace, type Draft } from './write/file.ts';
import { mesh, type Polyhedron, type SceneObject } from './write/objects.ts';

export const ENCODINGS: FileEncoding[] = ['ascii', 'little-endian', 'big-endian'];

export function readDrafts(encoding: FileEncoding, ...drafts: Draft[]): Model {
  return trueSpaceReader.read(writeTrueSpace(drafts, encoding));
}

/** 2 by 3 by 4, from the origin. */
export function crate(options: SceneObject & Partial<Polyhedron> = {}): Draft {
  return mesh({ name: 'Crate', ...box(), ...options });
}

export function messagesOf({ warnings }: Model): string[] {
  return warnings.map(({ code, message }) => `${code}: ${message}`);
}

const each =
  (type: (value: number) => Field, parse: (text: string) => number = Number) =>
  (list: string): Field =>
    list.split(/([ ,]+)/).map((part, i) => (i % 2 ? part : type(parse(part))));

const TYPES: Record<string, (text: string) => Field> = {
  f: each(float),
  h: each(short),
  l: each(long),
  hx: each(hexShort, (text) => parseInt(text, 16)),
  lx: each(hexLong, (text) => parseInt(text, 16)),
  s: string,
  w: (text) => word(text.split('=')[0], Number(text.split('=')[1])),
};

/**
 * A chunk's lines as an ASCII file has them, with each value's binary type around it: f(1,2) for
 * floats, h() shorts, l() longs, hx() and lx() the same in hexadecimal, s() a string, and
 * w(Spot=4) a word that stands for a short.
 */
export function typed(...lines: string[]): Field {
  const parts = `\n${lines.join('\n')}`.split(/\b([fhlsw]x?)\(([^)]*)\)/);
  return parts.map((part, i) =>
    i % 3 === 0 ? part : i % 3 === 1 ? TYPES[part](parts[i + 1]) : [],
  );
}
