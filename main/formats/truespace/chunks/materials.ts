import type { Vec2, Vec3 } from '../../../../shared/model.ts';
import { standsAt } from '../../short-text.ts';
import type { FieldReader, LengthPrefix } from '../field-reader.ts';
import { chunk } from './chunk.ts';

const SHADERS: Record<string, string> = { f: 'flat', p: 'phong', m: 'metal' };
const FACETS: Record<string, string> = { f: 'faceted', a: 'auto', s: 'smooth' };
const LAST_VERSION_WITHOUT_PATH_LENGTHS = 5;

export const TXTR_OVERLAY = 0x01;

export interface MapFields {
  path: string;
  flags: number;
  offset?: Vec2;
  repeats?: Vec2;
  amplitude?: number;
}

export interface Granite {
  colors: number[][];
  amounts: number[];
  sharpness: number;
  scale: Vec3;
  seed: number;
}

export interface Marble {
  stone: number[];
  vein: number[];
  sharpness: number;
  scale: Vec3;
  turbulence: number;
  grain: number;
  seed: number;
}

export interface Wood {
  spring: number[];
  summer: number[];
  ratio: number;
  ringDensity: number;
  widthVariation: number;
  shapeVariation: number;
  center: Vec3;
  scale: Vec3;
  grain: number;
  seed: number;
}

interface Shading {
  number: number;
  shader: string;
  facet: string;
  facetAngle?: number;
}

export interface MaterialFields extends Shading {
  color: Vec3;
  alpha: number;
  ambient: number;
  specular: number;
  highlight: number;
  refraction: number;
  diffuse?: number;
  environment?: MapFields;
  texture?: MapFields;
  bump?: MapFields;
  granite?: Granite;
  marble?: Marble;
  wood?: Wood;
}

export const material = chunk('Mat1', 'Material', (read) =>
  materialFields(read, read.version > LAST_VERSION_WITHOUT_PATH_LENGTHS ? 'always' : 'never'),
);

/** Its version stayed the same when paths got their lengths. */
export const proceduralMaterial = chunk('PrTx', 'Procedural material', (read) =>
  materialFields(read, 'maybe'),
);

export const materialRectangle = chunk('MRec', 'Material rectangle', (read) => ({
  flags: read.long('Flags'),
  u: read.floats('U', 2),
  v: read.floats('V', 2),
}));

export const paint = chunk('PANT', '3D paint', (read) => ({
  painted: read.short(),
  savedTextures: read.long(),
  createdTextures: read.long(),
  uvCount: read.long(),
  texturePrefix: read.string(),
  faceCount: read.long(),
}));

function materialFields(read: FieldReader, prefix: LengthPrefix): MaterialFields {
  const { number, shader, facet, facetAngle } = shading(read);
  const fields: MaterialFields = {
    number,
    shader,
    facet,
    facetAngle,
    color: read.vector('rgb'),
    alpha: read.float('alpha'),
    ambient: read.float('ka'),
    specular: read.float('ks'),
    highlight: read.float('exp'),
    refraction: read.float('ior'),
  };
  if (hasDiffuse(read)) fields.diffuse = read.float('kd');
  while (read.more()) {
    const section = nextSection(read);
    if (section === 'environment') fields.environment = map(read, section, prefix);
    else if (section === 'texture') fields.texture = map(read, section, prefix);
    else if (section === 'bump') fields.bump = map(read, section, prefix);
    else if (section === 'granite') fields.granite = granite(read);
    else if (section === 'marble') fields.marble = marble(read);
    else if (section === 'wood') fields.wood = wood(read);
    else if (read.binary) read.binary.skip(1);
    else read.string();
  }
  return fields;
}

function shading(read: FieldReader): Shading {
  const number = read.short('mat#');
  if (read.binary) {
    const shader = String.fromCharCode(read.binary.u8());
    const facet = String.fromCharCode(read.binary.u8());
    const facetAngle = read.binary.u8();
    return { number, shader: SHADERS[shader] ?? shader, facet: FACETS[facet] ?? facet, facetAngle };
  }
  const shader = read.choice('shader:', {}).label.toLowerCase();
  const facet = read.choice('facet:', {}).label.toLowerCase();
  if (!facet.startsWith('auto')) return { number, shader, facet };
  return { number, shader, facet: 'auto', facetAngle: Number(facet.slice('auto'.length)) };
}

const SECTIONS = ['environment', 'texture', 'bump', 'granite', 'marble', 'wood'] as const;

/** In binary, a section starts with its first letter and a colon. */
function nextSection(read: FieldReader): (typeof SECTIONS)[number] | undefined {
  if (!read.binary) return SECTIONS.find((name) => read.has(`${name}:`));
  const { bytes, offset, remaining } = read.binary;
  if (remaining === 0 || !standsAt(':', bytes, offset + 1)) return undefined;
  return SECTIONS.find((name) => name.charCodeAt(0) === bytes[offset]);
}

/** Version 0.08 may add this field. Binary shows it only by four bytes that start no section. */
function hasDiffuse(read: FieldReader): boolean {
  if (!read.binary) return read.has('kd');
  return read.version >= 8 && read.binary.remaining >= 4 && !nextSection(read);
}

function map(
  read: FieldReader,
  kind: 'environment' | 'texture' | 'bump',
  prefix: LengthPrefix,
): MapFields {
  const binaryFlags = read.binary?.take(3)[2];
  const isMapped = kind !== 'environment';
  return {
    path: read.path(`${kind}:`, prefix),
    offset: isMapped ? [read.float('offset'), read.float()] : undefined,
    repeats: isMapped ? [read.float('repeats'), read.float()] : undefined,
    amplitude: kind === 'bump' ? read.float('amp') : undefined,
    flags: binaryFlags ?? read.short('flags'),
  };
}

function startPattern(read: FieldReader, label: string): void {
  read.label(label);
  // The tag, and a reserved byte.
  read.binary?.skip(3);
}

function granite(read: FieldReader): Granite {
  startPattern(read, 'granite:');
  return {
    colors: [1, 2, 3, 4].map((n) => read.floats(`rgba${n}`, 4)),
    amounts: [1, 2, 3, 4].map((n) => read.float(`amount${n}`)),
    sharpness: read.float('sharpness'),
    scale: read.vector('scale'),
    seed: read.short('seed'),
  };
}

function marble(read: FieldReader): Marble {
  startPattern(read, 'marble:');
  return {
    stone: read.floats('stonergba', 4),
    vein: read.floats('veinrgba', 4),
    sharpness: read.float('sharpness'),
    scale: read.vector('scale'),
    turbulence: read.short('turbulence'),
    grain: read.short('grain'),
    seed: read.short('seed'),
  };
}

function wood(read: FieldReader): Wood {
  startPattern(read, 'wood:');
  return {
    spring: read.floats('springrgba', 4),
    summer: read.floats('summerrgba', 4),
    ratio: read.float('ldratio'),
    ringDensity: read.float('rdensity'),
    widthVariation: read.float('rwidthvar'),
    shapeVariation: read.float('rshapevar'),
    center: read.vector('center'),
    scale: read.vector('scale'),
    grain: read.short('grain'),
    seed: read.short('seed'),
  };
}
