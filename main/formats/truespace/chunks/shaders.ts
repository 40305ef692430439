// ShBx is the one chunk whose encodings share little but their meaning.
import { Malformed, type ByteReader } from '../../byte-reader.ts';
import { standsAt } from '../../short-text.ts';
import { either, repeat, type FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';

export interface Parameter {
  name: string;
  type: string;
  /** A colour's components run from 0 to 1. */
  value: number | number[] | string;
}

export interface Shader {
  /** color, transparency, reflectance or displacement. */
  class: string;
  name: string;
  parameters: Parameter[];
  /** `mix` runs from 0, for a layer that covers those below it, to 100. */
  layers?: { shader: Shader; mix: number }[];
  flags?: number;
}

const CLASSES = ['color', 'transparency', 'reflectance', 'displacement'];
const TYPES: Record<number, string> = {
  1: 'int',
  2: 'unsigned',
  3: 'float',
  4: 'double',
  6: 'bool',
  7: 'color',
  8: 'vector',
  9: 'point',
  10: 'string',
};
const SHADER_TYPE = 11;
const LAYERS = 8;
const DEEPEST_LAYERING = 4;

/** The widths of a parameter count and of a type, and whether flags follow each shader. */
interface Layout {
  countBytes: 1 | 4;
  typeBytes: 1 | 4;
  flags: boolean;
}

const LAYOUTS: Layout[] = [true, false].flatMap((flags): Layout[] => [
  { countBytes: 4, typeBytes: 4, flags },
  { countBytes: 4, typeBytes: 1, flags },
  { countBytes: 1, typeBytes: 1, flags },
  { countBytes: 1, typeBytes: 4, flags },
]);

export const shaders = chunk('ShBx', 'Shaders', (read) => ({ shaders: shaderSet(read) }));

/** One shader of each class. */
export function shaderSet(read: FieldReader): Shader[] {
  const { binary } = read;
  const upToFour = (next: () => Shader): Shader[] => {
    const found = [next()];
    while (found.length < CLASSES.length && read.has('Shader class:')) found.push(next());
    return found;
  };
  if (!binary) return upToFour(() => asciiShader(read, 0));
  const attempts = LAYOUTS.map((it) => () => upToFour(() => binaryShader(read, binary, it, 0)));
  return either(read, ...attempts);
}

function isLayered(read: FieldReader, name: string, depth: number): boolean {
  if (depth > DEEPEST_LAYERING) throw new Malformed('shaders are nested too deeply', read.offset);
  return /^[crd]_layers$/.test(name);
}

function asciiShader(read: FieldReader, depth: number): Shader {
  const shaderClass = read.string('Shader class:');
  const names = read.string('Shader name:');
  const name = names.slice(names.lastIndexOf('(') + 1).replace(/\)$/, '');
  const count = read.long('Number of parameters:');
  const shader: Shader = { class: shaderClass, name, parameters: [] };
  if (isLayered(read, name, depth)) {
    shader.layers = [];
    for (let layer = 1; layer <= LAYERS && read.has(`shader${layer}:`); layer++) {
      const isValid = read.string().endsWith('yes');
      const inner = read.has('Shader class:') ? asciiShader(read, depth + 1) : undefined;
      const mix = Number(read.string(`mix${layer}:`).replace('float', ''));
      if (isValid && inner) shader.layers.push({ shader: inner, mix });
    }
  } else {
    shader.parameters = repeat(count, () => asciiParameter(read));
  }
  if (read.has('Flags:')) shader.flags = read.short('Flags:');
  return shader;
}

function asciiParameter(read: FieldReader): Parameter {
  const match = /^([^:]*):\s*(\w+)\s*(.*)$/.exec(read.string());
  if (!match) throw new Malformed('a shader parameter is missing', read.offset);
  const [, name, type, text] = match;
  if (type === 'string') return { name, type, value: text.replace(/^"|"$/g, '') };
  if (!text.startsWith('(')) return { name, type, value: Number(text) };
  const numbers = text.slice(1, -1).split(',').map(Number);
  return { name, type, value: type === 'color' ? numbers.map((part) => part / 255) : numbers };
}

function binaryShader(read: FieldReader, bytes: ByteReader, layout: Layout, depth: number): Shader {
  const unsigned = (width: 1 | 4): number => (width === 1 ? bytes.u8() : bytes.u32());
  const nameFollows = (prefix: string, after = 0): boolean =>
    standsAt(prefix, bytes.bytes, bytes.offset + after + 2);

  const shaderClass = CLASSES[bytes.u8()];
  if (!shaderClass) throw new Malformed('a shader is of no known class', bytes.offset - 1);
  const shader: Shader = { class: shaderClass, name: read.string(), parameters: [] };
  if (isLayered(read, shader.name, depth)) {
    bytes.skip(nameFollows('shader1', 1) ? 1 : 4);
    shader.layers = repeat(LAYERS, () => {
      read.string();
      // The spec gives a layer no type code, though it has one for shaders.
      const typeCode = bytes.bytes[bytes.offset + (bytes.littleEndian ? 0 : layout.typeBytes - 1)];
      const typeBytes = typeCode === SHADER_TYPE ? layout.typeBytes : 0;
      bytes.skip(typeBytes);
      const isValid = bytes.u8() !== 0;
      const inner = nameFollows('mix') ? undefined : binaryShader(read, bytes, layout, depth + 1);
      read.string();
      bytes.skip(typeBytes);
      const mix = bytes.f32();
      return isValid && inner ? [{ shader: inner, mix }] : [];
    }).flat();
  } else {
    shader.parameters = repeat(unsigned(layout.countBytes), () => {
      const name = read.string();
      const type = TYPES[unsigned(layout.typeBytes)];
      return { name, type, value: binaryValue(read, bytes, type) };
    });
  }
  if (layout.flags) shader.flags = bytes.u16();
  return shader;
}

function binaryValue(read: FieldReader, bytes: ByteReader, type?: string): Parameter['value'] {
  if (type === 'int' || type === 'unsigned' || type === 'bool') return bytes.i32();
  if (type === 'float') return bytes.f32();
  if (type === 'double') return bytes.f64();
  if (type === 'string') return read.string();
  if (type) return bytes.vec3();
  throw new Malformed('a shader parameter is of no known type', bytes.offset);
}
