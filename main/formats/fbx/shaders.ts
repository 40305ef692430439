// The numbers of FBX's own Lambert and Phong materials, and of those that programs add to them.
import type { Material, Vec3 } from '../../../shared/model.ts';
import { phongRoughness } from '../phong.ts';
import { clampColor, clampUnit } from '../ranges.ts';
import type { Properties } from './properties.ts';

const BLACK: Vec3 = [0, 0, 0];
const MATTE = 0.9;
/** The luminance that 3ds Max writes as a white `EmissiveColor`. */
const WHITE_NITS = 1500 / Math.PI;
/** 3ds Max counts them from 1. */
const ALPHA_MODES = [undefined, 'opaque', 'mask', 'blend'] as const;

export interface Shading extends Pick<
  Material,
  'color' | 'opacity' | 'metallic' | 'roughness' | 'specularGlossiness' | 'alpha' | 'unlit'
> {
  glow: Vec3;
  /** Multiplies the glow, or the map that replaces it. */
  glowFactor: number;
  bumpStrength: number;
  /** Where it differs from `bumpStrength`. */
  normalStrength?: number;
  occlusionStrength?: number;
  /** Whether what is called roughness is its opposite. */
  isGlossiness?: boolean;
}

export function readShading(own: Properties, isLambert: boolean, isPrincipled: boolean): Shading {
  const basic = phong(own, isLambert);
  if (isPrincipled) return { ...basic, ...blenderPrincipled(own) };
  if (own.has('3dsMax|Parameters|base_metalness')) return maxOpenPbr(own, basic);
  if (own.has('3dsMax|Parameters|base_color')) return maxPhysical(own, basic);
  if (own.has('3dsMax|main|basecolor')) return maxPbr(own, basic);
  if (own.has('3dsMax|main|baseColor')) return maxGltf(own, basic);
  if (own.has('Maya|baseMetalness')) return mayaOpenPbr(own, basic);
  if (own.has('Maya|base_color')) return mayaStingray(own, basic);
  return own.has('Maya|baseColor') ? mayaStandardSurface(own, basic) : basic;
}

function phong(own: Properties, isLambert: boolean): Shading {
  // The short names hold a colour times its factor, for older programs.
  const colorOf = (name: string): Vec3 | undefined =>
    own.has(name) && !own.has(`${name}Color`)
      ? own.vector(name)
      : scaled(own.vector(`${name}Color`), own.number(`${name}Factor`));
  const shine = isLambert ? 0 : clampUnit(2 * Math.max(...(colorOf('Specular') ?? BLACK)));
  const exponent = own.number(own.has('ShininessExponent') ? 'ShininessExponent' : 'Shininess');
  const highlight = phongRoughness(exponent ?? 20);
  return {
    color: colorOf('Diffuse') ?? [0.8, 0.8, 0.8],
    opacity: opacityOf(own),
    metallic: 0,
    roughness: MATTE + (highlight - MATTE) * shine,
    glow: own.vector('EmissiveColor') ?? own.vector('Emissive') ?? BLACK,
    glowFactor: own.number('EmissiveFactor') ?? 1,
    bumpStrength: own.number('BumpFactor') ?? 1,
  };
}

/** Maya leaves the factor at 1 and varies the colour, and others do the opposite. */
function opacityOf(own: Properties): number {
  if (own.has('Opacity')) return own.number('Opacity') ?? 1;
  const factor = own.number('TransparencyFactor') ?? 0;
  const color = own.has('TransparentColor') ? own.vector('TransparentColor') : undefined;
  return 1 - factor * (color ? mean(color) : Number(factor < 1));
}

/** Blender fits its Principled shader into Phong's properties. */
function blenderPrincipled(own: Properties): Partial<Shading> {
  return {
    metallic: own.number('ReflectionFactor') ?? 0,
    roughness: 1 - Math.sqrt(own.number('Shininess') ?? 25) / 10,
  };
}

function maxPhysical(own: Properties, basic: Shading): Shading {
  const { number, vector } = within(own, '3dsMax|Parameters|');
  const isGlossiness = Boolean(number('roughness_inv'));
  const roughness = number('roughness') ?? 0;
  return {
    color: scaled(vector('base_color'), number('base_weight')) ?? basic.color,
    opacity: 1 - (number('transparency') ?? 0),
    metallic: number('metalness') ?? 0,
    roughness: isGlossiness ? 1 - roughness : roughness,
    glow: vector('emit_color') ?? BLACK,
    glowFactor: number('emission') ?? 0,
    bumpStrength: number('bump_map_amt') ?? (number('normalCameraFactor') || 1),
    isGlossiness,
  };
}

function maxPbr(own: Properties, basic: Shading): Shading {
  const { number, vector } = within(own, '3dsMax|main|');
  const isGlossiness = number('useGlossiness') === 1;
  const stated = clampUnit(number('roughness') ?? number('glossiness') ?? 0.5);
  const roughness = isGlossiness ? 1 - stated : stated;
  const specular = vector('Specular');
  return {
    color: vector('basecolor') ?? basic.color,
    opacity: 1,
    metallic: number('metalness') ?? 0,
    roughness,
    specularGlossiness: specular && { specular: clampColor(specular), glossiness: 1 - roughness },
    glow: vector('emit_color') ?? BLACK,
    glowFactor: 1,
    bumpStrength: number('bump_map_amt') ?? 1,
    isGlossiness,
  };
}

function maxOpenPbr(own: Properties, basic: Shading): Shading {
  const { number, vector } = within(own, '3dsMax|Parameters|');
  const nits = (number('emission_weight') ?? 1) * (number('emission_luminance') ?? 0);
  return {
    color: scaled(vector('base_color'), number('base_weight')) ?? basic.color,
    opacity: 1 - (number('transmission_weight') ?? 0),
    metallic: number('base_metalness') ?? 0,
    roughness: number('specular_roughness') ?? basic.roughness,
    glow: vector('emission_color') ?? BLACK,
    glowFactor: nits / WHITE_NITS,
    bumpStrength: number('bump_map_amt') ?? (number('normalCameraFactor') || 1),
  };
}

function maxGltf(own: Properties, basic: Shading): Shading {
  const { number, vector } = within(own, '3dsMax|main|');
  const extension = within(own, '3dsMax|extension|').number;
  const transmission = extension('enableTransmission') ? (extension('transmission') ?? 0) : 0;
  const mode = ALPHA_MODES[number('alphaMode') ?? 0];
  const coverage = mode === 'opaque' ? 1 : (own.part('3dsMax|main|baseColor', 3) ?? 1);
  const cutoff = clampUnit(number('alphaCutoff') ?? 0.5);
  return {
    color: vector('baseColor') ?? basic.color,
    opacity: coverage * (1 - transmission),
    metallic: number('metalness') ?? 0,
    roughness: number('roughness') ?? basic.roughness,
    glow: vector('emissionColor') ?? BLACK,
    glowFactor: 1,
    bumpStrength: number('normal') ?? 1,
    occlusionStrength: number('ambientOcclusion'),
    // Glass is shown by blending, whatever the mode.
    alpha: transmission > 0 ? undefined : mode === 'mask' ? { mode, cutoff } : mode && { mode },
    unlit: Boolean(extension('unlit')),
  };
}

function mayaStingray(own: Properties, basic: Shading): Shading {
  const { number, vector } = within(own, 'Maya|');
  return {
    color: vector('base_color') ?? basic.color,
    opacity: number('opacity') ?? 1,
    metallic: number('metallic') ?? 0,
    roughness: number('roughness') ?? basic.roughness,
    glow: vector('emissive') ?? BLACK,
    glowFactor: number('emissive_intensity') ?? 1,
    bumpStrength: 1,
  };
}

/** Arnold's material has the same properties. */
function mayaStandardSurface(own: Properties, basic: Shading): Shading {
  const { number, vector } = within(own, 'Maya|');
  return {
    color: scaled(vector('baseColor'), number('base')) ?? basic.color,
    opacity: mean(vector('opacity') ?? [1, 1, 1]) * (1 - (number('transmission') ?? 0)),
    metallic: number('metalness') ?? 0,
    roughness: number('specularRoughness') ?? basic.roughness,
    glow: vector('emissionColor') ?? BLACK,
    glowFactor: number('emission') ?? 0,
    bumpStrength: number('normalCameraFactor') ?? 1,
    normalStrength: 1,
  };
}

function mayaOpenPbr(own: Properties, basic: Shading): Shading {
  const { number, vector } = within(own, 'Maya|');
  return {
    ...mayaStandardSurface(own, basic),
    color: scaled(vector('baseColor'), number('baseWeight')) ?? basic.color,
    opacity: (number('geometryOpacity') ?? 1) * (1 - (number('transmissionWeight') ?? 0)),
    metallic: number('baseMetalness') ?? 0,
    glowFactor: (number('emissionLuminance') ?? 0) / WHITE_NITS,
  };
}

function within(own: Properties, prefix: string): Pick<Properties, 'number' | 'vector'> {
  return {
    number: (name) => own.number(prefix + name),
    vector: (name) => own.vector(prefix + name),
  };
}

function scaled(color: Vec3 | undefined, factor = 1): Vec3 | undefined {
  return color && [color[0] * factor, color[1] * factor, color[2] * factor];
}

function mean([red, green, blue]: Vec3): number {
  return (red + green + blue) / 3;
}
