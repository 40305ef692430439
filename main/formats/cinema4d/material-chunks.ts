// Each subchunk of MAT4 sets one value: of a material, or of one of its channels.
import type { Vec3 } from '../../../shared/model.ts';
import type { ByteReader } from '../byte-reader.ts';
import { choice, interpolation, kind, marker, text } from './records.ts';
import type { Choice, ChunkKind, CodePage } from './records.ts';

/** The letters are German initials: F is Farbe, L is Leuchten, S is Spiegelung. */
export const CHANNEL_NAMES = {
  F: 'colour',
  L: 'luminance',
  T: 'transparency',
  S: 'reflection',
  U: 'environment',
  N: 'fog',
  R: 'bump',
  G: 'genlock',
  H: 'highlight',
  Z: 'highlight colour',
};

export type Letter = keyof typeof CHANNEL_NAMES;
export const LETTERS = Object.keys(CHANNEL_NAMES) as Letter[];

export interface Channel {
  active: boolean;
  color: Vec3;
  intensity: number;
  texture: string;
  textureIntensity: number;
  interpolation?: Choice<string>;
  meanTextureColor?: Vec3;
}

export interface MaterialSettings {
  name: string;
  highlightWidth: number;
  highlightHeight: number;
  refraction: number;
  bumpAngle: number;
  shader?: Choice<'Phong' | 'metal'>;
  fogDistance?: number;
  genlockRange?: number;
  fresnel?: boolean;
  receivesShadows?: boolean;
}

export interface MaterialRecord extends MaterialSettings {
  channels: Record<Letter, Channel>;
}

/** A file holds only what differs from this. */
export function defaultMaterial(name: string): MaterialRecord {
  const channel = (letter: Letter): [Letter, Channel] => [
    letter,
    { active: letter === 'F', color: [1, 1, 1], intensity: 1, texture: '', textureIntensity: 1 },
  ];
  const channels = Object.fromEntries(LETTERS.map(channel)) as Record<Letter, Channel>;
  return { name, highlightWidth: 0.3, highlightHeight: 1, refraction: 1, bumpAngle: 20, channels };
}

export interface MaterialChunkKind extends ChunkKind {
  /** Whose value it sets, if not the material's own. */
  channel?: Letter;
}

type Entry = [id: number, kind: MaterialChunkKind];
type Decoder<Target> = (read: ByteReader, codePage: CodePage) => Partial<Target>;

function setting(
  id: number,
  name: string,
  title: string,
  decode: Decoder<MaterialSettings>,
): Entry {
  return [id, kind(`MAT_${name}`, title, decode)];
}

/** One subchunk for each of the letters, numbered in a row. */
function perChannel(
  firstId: number,
  letters: string,
  name: string,
  title: string,
  decode: Decoder<Channel>,
): Entry[] {
  return ([...letters] as Letter[]).map((channel, index) => [
    firstId + index,
    { ...kind(`MAT_${channel}${name}`, `${title}: ${CHANNEL_NAMES[channel]}`, decode), channel },
  ]);
}

const texture: Decoder<Channel> = (read, codePage) => ({ texture: text(read, codePage) });
const sampling: Decoder<Channel> = (read) => ({ interpolation: interpolation(read.u8()) });

export const lastMaterial = marker('MAT_END', 'End of the materials');
export const nextMaterial = marker('MAT_NEXT', 'Next material');

export const MATERIAL_CHUNKS = new Map<number, MaterialChunkKind>([
  [0, lastMaterial],
  ...perChannel(1, 'FLTSUNRGHZ', 'ACTIVE', 'Channel switch', (read) => ({
    active: read.u8() !== 0,
  })),
  ...perChannel(11, 'FLTSUNGZ', 'COLOUR', 'Channel colour', (read) => ({ color: read.vec3() })),
  ...perChannel(19, 'FLTSUNZ', 'INTENS', 'Channel intensity', (read) => ({
    intensity: read.f32(),
  })),
  ...perChannel(26, 'FLTSUZ', 'TINTENS', 'Texture intensity', (read) => ({
    textureIntensity: read.f32(),
  })),
  ...perChannel(39, 'FLTSURZ', 'TNAME', 'Texture', texture),
  ...perChannel(46, 'FLTSURZ', 'FLAG', 'Texture interpolation', sampling),
  setting(53, 'HWIDTH', 'Highlight width', (read) => ({ highlightWidth: read.f32() })),
  setting(54, 'HHEIGHT', 'Highlight height', (read) => ({ highlightHeight: read.f32() })),
  setting(55, 'REFRACTION', 'Refractive index', (read) => ({ refraction: read.f32() })),
  setting(56, 'BUMPANGLE', 'Bump strength', (read) => ({ bumpAngle: read.f32() })),
  setting(57, 'DISTANCE', 'Fog distance', (read) => ({ fogDistance: read.f32() })),
  setting(58, 'RANGE', 'Genlock range', (read) => ({ genlockRange: read.f32() })),
  setting(59, 'FRESNEL', 'Fresnel switch', (read) => ({ fresnel: read.u8() !== 0 })),
  setting(60, 'SHADOW', 'Shadow switch', (read) => ({ receivesShadows: read.u8() !== 0 })),
  setting(61, 'SHADER', 'Shader', (read) => ({ shader: choice(read.i32(), ['Phong', 'metal']) })),
  setting(64, 'NAME', 'Material name', (read, codePage) => ({ name: text(read, codePage) })),
  [65, nextMaterial],
  ...perChannel(66, 'FLTSU', 'MCOLOUR', 'Mean texture colour', (read) => ({
    meanTextureColor: read.vec3(),
  })),
  ...perChannel(72, 'G', 'TNAME', 'Texture', texture),
  ...perChannel(73, 'G', 'FLAG', 'Texture interpolation', sampling),
]);
