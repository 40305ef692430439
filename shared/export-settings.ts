// All that can be chosen about an export, but for its models and its destination.
import type { EXISTING_FILE_POLICIES, EXPORT_FORMATS, EXPORT_LAYOUTS } from './choices.ts';
import { DEFAULT_CONVERSION, LARGEST_RENDER, type Conversion } from './conversion.ts';
import { formatCount } from './wording.ts';

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportSettings extends Conversion {
  format: ExportFormat;
  layout: (typeof EXPORT_LAYOUTS)[number];
  /** A pattern for an output's name, without its extension. */
  name: string;
  existing: (typeof EXISTING_FILE_POLICIES)[number];
}

export const DEFAULT_SETTINGS: ExportSettings = {
  ...DEFAULT_CONVERSION,
  format: 'glb',
  layout: 'flat',
  name: '{name}',
  existing: 'skip',
};

/** The least and the most of each number. */
export const SETTING_RANGES = {
  scale: [1e-9, 1e9],
  maxTextureSize: [1, 8192],
  maxTriangles: [1, 30_000_000],
  size: [1, LARGEST_RENDER],
} as const;

export const NAME_FIELD = /\{(name|ext|folder)\}/g;

export function namePatternProblem(pattern: string): string | undefined {
  if (pattern.trim() === '') return 'A name pattern needs some text, such as {name}.';
  const rest = pattern.replace(NAME_FIELD, '');
  if (/[{}]/.test(rest)) return 'A name pattern can hold {name}, {ext} and {folder}.';
  if (/[\\/]/.test(rest)) return "A name pattern makes a file's name, and can't hold a folder.";
  return undefined;
}

const SHAPE: (keyof Conversion)[] = ['unit', 'scale', 'up', 'place', 'hidden', 'maxTriangles'];
const TEXTURED: (keyof Conversion)[] = [...SHAPE, 'merge', 'maxTextureSize'];
const GLTF: (keyof Conversion)[] = [...TEXTURED, 'animation', 'compression'];

/** The options that mean something for each format. */
export const FORMAT_OPTIONS: Record<ExportFormat, (keyof Conversion)[]> = {
  glb: GLTF,
  gltf: GLTF,
  obj: TEXTURED,
  stl: SHAPE,
  ply: SHAPE,
  '3mf': [...SHAPE, 'merge'],
  usdz: [...TEXTURED, 'animation'],
  png: ['size', 'hidden'],
  images: [],
  collect: [],
  zip: [],
};

/** With the default for each option that the format hasn't, which a dialog no longer shows. */
export function withOwnOptions(settings: ExportSettings): ExportSettings {
  const own = FORMAT_OPTIONS[settings.format].map((option) => [option, settings[option]]);
  return {
    ...settings,
    ...DEFAULT_CONVERSION,
    ...(Object.fromEntries(own) as Partial<Conversion>),
  };
}

export interface Preset {
  name: string;
  /** What it leaves out has its default, but for the layout, name and policy, which stay. */
  settings: Partial<ExportSettings>;
  /** What its program needs of another format, when that is asked for instead. */
  otherFormats?: Partial<Record<ExportFormat, Partial<Conversion>>>;
  /** Only a preset that comes with Vitrine has one. */
  title?: string;
}

export const BUILT_IN_PRESETS: Preset[] = [
  {
    name: 'web',
    title: 'The web',
    settings: { format: 'glb', compression: 'meshopt', maxTextureSize: 2048 },
  },
  { name: 'godot', title: 'Godot', settings: { format: 'gltf', maxTextureSize: 4096 } },
  { name: 'unity', title: 'Unity', settings: { format: 'glb', maxTextureSize: 4096 } },
  { name: 'unreal', title: 'Unreal', settings: { format: 'glb', maxTextureSize: 8192 } },
  {
    name: 'blender',
    title: 'Blender',
    settings: { format: 'glb' },
    otherFormats: { ply: { up: 'z' } },
  },
  {
    name: 'print',
    title: '3D printing',
    settings: { format: '3mf', unit: 'mm', up: 'z', place: 'ground', merge: true },
  },
];

export function builtInPreset(name: string): Preset | undefined {
  return BUILT_IN_PRESETS.find((it) => it.name === name.toLowerCase());
}

export function describeRange(setting: keyof typeof SETTING_RANGES): string {
  if (setting === 'scale') return 'a number from 1e-9 to 1e9';
  const [least, most] = SETTING_RANGES[setting];
  return `a whole number from ${least} to ${formatCount(most)}`;
}
