import type { Vec3 } from '../../../../shared/model.ts';
import {
  binaryOnly,
  byte,
  double,
  fields,
  float,
  floats,
  long,
  perEncoding,
  short,
  string,
  type Field,
} from './fields.ts';
import { draft, type Draft } from './file.ts';

const CLASSES = ['color', 'transparency', 'reflectance', 'displacement'] as const;
const TYPE_CODES = {
  int: 1,
  float: 3,
  double: 4,
  bool: 6,
  color: 7,
  vector: 8,
  point: 9,
  string: 10,
};
const LAYERS = 8;

export type Parameter =
  | [type: 'int' | 'bool' | 'float' | 'double', value: number]
  | [type: 'color' | 'vector' | 'point', value: Vec3]
  | [type: 'string', value: string];

export interface ShaderOptions {
  name: string;
  parameters?: Record<string, Parameter>;
  /** The top one first. `mix` is the percentage of those below that shows through. */
  layers?: (ShaderOptions & { mix: number })[];
}

type ShaderClass = (typeof CLASSES)[number];
export type ShaderSet = Partial<Record<ShaderClass, ShaderOptions>>;

/** By the chunk's version: 0.04 as trueSpace writes it, and the spec's 0.x and 1.0. */
const LAYOUTS = {
  2: { count: byte, type: byte, hasFlags: false },
  4: { count: long, type: long, hasFlags: true },
  100: { count: long, type: byte, hasFlags: false },
};
export type ShaderVersion = keyof typeof LAYOUTS;

export function shaders(set: ShaderSet, version: ShaderVersion = 4): Draft {
  const data = CLASSES.map((it) => shader(it, set[it] ?? { name: 'none' }, version));
  return draft('ShBx', version, data);
}

function shader(kind: ShaderClass, options: ShaderOptions, version: ShaderVersion): Field {
  const { count, type, hasFlags } = LAYOUTS[version];
  const { name, layers } = options;
  const parameters = Object.entries(options.parameters ?? {}).map(([label, parameter]) => {
    const typeField = perEncoding(parameter[0], type(TYPE_CODES[parameter[0]]));
    return fields`\n${string(label)}: ${typeField} ${value(parameter)}`;
  });
  const total = layers ? byte(LAYERS * 3) : count(parameters.length);
  return [
    fields`\nShader class: ${perEncoding(kind, byte(CLASSES.indexOf(kind)))}`,
    fields`\nShader name: "${name}" (${string(name)})\nNumber of parameters: ${total}`,
    layers ? layerList(kind, layers, version) : parameters,
    hasFlags ? fields`\nFlags: ${short(3)}` : [],
  ];
}

function layerList(
  kind: ShaderClass,
  layers: NonNullable<ShaderOptions['layers']>,
  version: ShaderVersion,
): Field {
  return Array.from({ length: LAYERS }, (_, i) => {
    const layer = layers.at(i);
    return [
      fields`\n${string(`shader${i + 1}`)}: shader ${layer ? 'yes' : 'no'}`,
      binaryOnly(byte(layer ? 1 : 0)),
      layer ? shader(kind, layer, version) : [],
      fields`\n${string(`mix${i + 1}`)}: ${float(layer?.mix ?? 0)}`,
    ];
  });
}

function value([type, stored]: Parameter): Field {
  switch (type) {
    case 'int':
    case 'bool':
      return long(stored);
    case 'float':
      return float(stored);
    case 'double':
      return double(stored);
    case 'string':
      return fields`"${string(stored)}"`;
    case 'color':
      return perEncoding(
        `(${stored.map((it) => Math.round(it * 255)).join(', ')})`,
        floats(stored),
      );
    default:
      return fields`(${floats(stored, ', ')})`;
  }
}
