import { Malformed } from '../../byte-reader.ts';
import { either, repeat, type FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';
import { jointPose } from './deformation.ts';
import { shaderSet } from './shaders.ts';

const CHANNEL_SPLINE = 0x01;
const CHANNEL_CLOSED = 0x20;
const LOOK_AT = 0x01;

/** Old files store a number for the type. Deform is 5, so the rest are taken to be in this order. */
const NUMBERED_TYPES = [
  'Look',
  'Rotate',
  'Move',
  'Scale',
  'Deform',
  'MatRect',
  'LightColor',
  'Fog',
  'GlobalEnv',
  'Background',
  'Raytrace',
  'PluginFilter',
];

export interface ChannelHead {
  name: string;
  type: string;
  /** The lattice point, vertex or owner that is animated. */
  index?: number;
  flags: number;
  keyCount: number;
}

export interface Key {
  time?: number;
  acceleration?: number;
  /** Tension, continuity and bias. */
  spline?: number[];
  /** A position, a size, or a quaternion with w first. */
  value?: number[];
  map?: string;
}

export function channelHead(read: FieldReader): ChannelHead {
  const name = read.string('Name');
  const type = channelType(read);
  const indexLabel = type === 'Deform' ? 'point' : type === 'Vertex' ? 'vertex' : 'owner';
  const hasIndex = indexLabel !== 'owner' || type.includes(':');
  return {
    name,
    type,
    index: hasIndex ? read.long(indexLabel) : undefined,
    flags: read.hexShort('flags'),
    keyCount: read.short('frames'),
  };
}

function channelType(read: FieldReader): string {
  if (!read.binary) {
    const type = read.string('type');
    return NUMBERED_TYPES[Number(type) - 1] ?? type;
  }
  const { bytes, offset } = read.binary;
  // After an old channel's number come its flags, which are no text.
  const isText = [2, 3, 4].every((at) => bytes[offset + at] >= 0x20);
  if (isText) return read.string();
  const code = read.short();
  return NUMBERED_TYPES[code - 1] ?? `type ${code}`;
}

export const channel = chunk('Chan', 'Animation channel', (read) => {
  const head = channelHead(read);
  return { ...head, keys: keys(read, head) };
});

function keys(read: FieldReader, head: ChannelHead): Key[] | undefined {
  const { type, keyCount } = head;
  const timed = (fields: () => object): Key[] =>
    repeat(keyCount, () => ({
      time: read.float('time'),
      acceleration: read.float('acc'),
      ...fields(),
    }));

  const value = SPLINE_VALUES.get(type);
  if (value) {
    const splined = (isStored: boolean) => (): Key[] =>
      timed(() => ({
        spline: (read.binary ? isStored : read.has('t'))
          ? [read.float('t'), read.float('c'), read.float('b')]
          : undefined,
        value: value(read),
      }));
    // Real files store the spline's parameters only when they use them; the spec says always.
    return either(read, splined(usesSpline(head)), splined(true));
  }
  if (type === 'Invisible') return invisibilityKeys(read, keyCount);
  if (type === 'ShaderBox') return shaderKeys(read, timed);
  const fields = OTHER_KEYS.get(type);
  return fields && timed(() => fields(read));
}

export function usesSpline({ flags }: ChannelHead): boolean {
  return (flags & CHANNEL_SPLINE) !== 0;
}

export function isClosed({ flags }: ChannelHead): boolean {
  return (flags & CHANNEL_CLOSED) !== 0;
}

const position = (read: FieldReader): number[] => read.vector('position');

const SPLINE_VALUES = new Map<string, (read: FieldReader) => number[]>([
  ['Move', position],
  ['Deform', position],
  ['Vertex', position],
  ['Rotate', (read) => read.floats('orientation', 4)],
  // Binary holds a whole matrix, with the sizes on its diagonal.
  ['Scale', (read) => (read.binary ? everyFifth(read.floats('', 12)) : read.vector('size'))],
]);

function everyFifth(values: number[]): number[] {
  return values.filter((_, i) => i % 5 === 0);
}

const OTHER_KEYS = new Map<string, (read: FieldReader) => object>(
  Object.entries({
    Look: lookKey,
    MatRect: (read: FieldReader) => ({
      u: [read.float('umin'), read.float('umax')],
      v: [read.float('vmin'), read.float('vmax')],
    }),
    LightColor: (read: FieldReader) => ({ color: read.vector('color') }),
    Fog: fogKey,
    GlobalEnv: (read: FieldReader) => backdropKey(read, 'globalenviron:', false),
    Background: (read: FieldReader) => backdropKey(read, 'background:', true),
    Raytrace: (read: FieldReader) => ({
      enabled: read.short('raytrace'),
      leastReflectivity: read.float('min_ks'),
    }),
    PluginFilter: filterKey,
    Nail: (read: FieldReader) => ({
      object: read.string('object', 'position'),
      position: read.vector('position'),
    }),
    Joint: jointPose,
  }),
);

function lookKey(read: FieldReader): object {
  const head = { look: read.hexShort('look'), type: read.hexShort('type') };
  if (head.type === LOOK_AT) return { ...head, target: read.string() };
  return {
    ...head,
    tension: read.float('tension'),
    bias: read.float('bias'),
    bank: read.float('bank'),
  };
}

function fogKey(read: FieldReader): object {
  const enabled = read.short('fog');
  const binaryColor = read.binary?.vec3();
  return {
    enabled,
    near: read.float('near'),
    far: read.float('far'),
    max: read.float('max'),
    color: binaryColor ?? read.vector('rgb'),
  };
}

function backdropKey(read: FieldReader, label: string, hasAlpha: boolean): object {
  const color = (): object => ({
    color: read.vector('rgb'),
    alpha: hasAlpha ? read.float('alpha') : undefined,
  });
  if (read.binary) return { ...color(), flags: read.short(), map: read.string() };
  return { map: read.string(label, 'flags'), flags: read.short('flags'), ...color() };
}

function filterKey(read: FieldReader): object {
  const fields = {
    plugin: read.binary ? undefined : read.string('plugin:'),
    mask: read.short('mask'),
    area: read.short('filter area'),
    repeats: read.short('repeats'),
    foreground: read.vector('fore rgb'),
    background: read.vector('back rgb'),
    size: read.short('size'),
  };
  read.binary?.skip(fields.size);
  return fields;
}

/** The spec gives a binary key no time, which would make it useless; the chunk's size decides. */
function invisibilityKeys(read: FieldReader, keyCount: number): Key[] {
  const states = { 1000: 'BEGIN', 2000: 'END', 0x1000: 'BEGIN', 0x2000: 'END' };
  const layouts = [1, 2, 0].map(
    (floats) => (): Key[] =>
      repeat(keyCount, () => ({
        time: read.floats('time', floats)[0],
        invisible: read.choice('invisible', states).label,
      })),
  );
  return either(read, ...layouts);
}

/** The spec only points to ShBx for these, so another layout is no sign of damage. */
function shaderKeys(read: FieldReader, timed: (fields: () => object) => Key[]): Key[] | undefined {
  try {
    return timed(() => ({ shaders: shaderSet(read) }));
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
