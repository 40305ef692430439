// trueSpace 4 and later describe a material twice. Where its shaders say more, they win.
import type {
  Material,
  ReferenceRole,
  SolidTexture,
  TextureMap,
  Vec3,
} from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, clampUnit } from '../ranges.ts';
import type { Shader } from './chunks/shaders.ts';

const PATTERNS = ['granite', 'marble', 'wood'] as const;

/** From Phong's highlight strength and tightness, both from 0 to 1. */
export function roughnessOf(specular: number, tightness: number): number {
  const MATTE = 0.9;
  const polished = 0.55 - 0.4 * clampUnit(tightness);
  return MATTE + (polished - MATTE) * clampUnit(specular * 2.5);
}

/** Changes the material into the nearest physically based match of the shaders. */
export function applyShaders(material: Material, shaders: Shader[], builder: ModelBuilder): void {
  for (const shader of shaders) {
    if (shader.name === 'none') continue;
    if (shader.layers) applyLayers(material, shader.layers, builder);
    else if (shader.class === 'color') applyColor(material, shader, builder);
    else if (shader.class === 'transparency') applyTransparency(material, shader, builder);
    else if (shader.class === 'reflectance') applyReflectance(material, shader, builder);
    else applyDisplacement(material, shader, builder);
  }
}

/** The first layer is on top, and `mix` is how much of those below shows through it. */
function applyLayers(
  material: Material,
  layers: NonNullable<Shader['layers']>,
  builder: ModelBuilder,
): void {
  layers.toReversed().forEach(({ shader, mix }, depth) => {
    const cover = depth === 0 ? 1 : 1 - clampUnit(mix / 100);
    const layer = { ...material };
    applyShaders(layer, [shader], builder);
    const blend = (below: number, above: number): number => below + (above - below) * cover;
    const [red, green, blue] = material.color.map((part, i) => blend(part, layer.color[i]));
    Object.assign(material, cover >= 0.5 ? layer : {}, {
      color: [red, green, blue],
      metallic: blend(material.metallic, layer.metallic),
      roughness: blend(material.roughness, layer.roughness),
    } satisfies Partial<Material>);
  });
  if (layers.length > 1) builder.warn('approximated', 'Layered shaders are blended into one.');
}

function applyColor(material: Material, shader: Shader, builder: ModelBuilder): void {
  const map = mapOf(shader, 'color', builder);
  if (map) {
    material.colorMap = { ...map, blend: material.colorMap?.blend ?? 'replace' };
    return;
  }
  const colors = colorsOf(shader);
  if (shader.name === 'plain') {
    Object.assign(material, { color: colors[0] ?? material.color, colorMap: undefined });
    return;
  }
  const pattern = PATTERNS.find((name) => shader.name.includes(name));
  if (pattern && (material.solid || colors.length >= 2)) {
    material.solid ??= solidOf(pattern, shader, colors);
    return;
  }
  if (colors.length > 0) material.color = average(colors);
  builder.warn('approximated', `The colour shader "${shader.name}" is shown as a plain colour.`);
}

function solidOf(pattern: SolidTexture['pattern'], shader: Shader, colors: Vec3[]): SolidTexture {
  const frequency = 1 / (numberOf(shader, 'scale') || 1);
  return {
    pattern,
    layers: colors.slice(0, pattern === 'granite' ? 4 : 2).map((color) => ({ color, amount: 1 })),
    scale: [frequency, frequency, frequency],
    grain: 2,
    sharpness: 0.5,
    turbulence: 0.4,
    seed: 1,
  };
}

function applyTransparency(material: Material, shader: Shader, builder: ModelBuilder): void {
  const [filter] = colorsOf(shader);
  const coverage = numberOf(shader, 'coverage');
  mapOf(shader, 'other', builder);
  if (coverage !== undefined) material.opacity = coverage;
  else if (filter) material.opacity = 1 - (filter[0] + filter[1] + filter[2]) / 3;
  if (!shader.name.startsWith('plain')) {
    builder.warn('approximated', `The transparency shader "${shader.name}" is shown as even.`);
  }
}

function applyReflectance(material: Material, shader: Shader, builder: ModelBuilder): void {
  const { name } = shader;
  material.environmentMap = mapOf(shader, 'environment', builder) ?? material.environmentMap;
  const specular = numberOf(shader, 'specular factor') ?? 0;
  const mirror = numberOf(shader, 'mirror factor') ?? 0;
  const exponent = numberOf(shader, 'exponent');
  // Mat1's highlight of 0 to 1 is stored here as an exponent of 3 to about 20.
  const tightness =
    exponent === undefined ? 1 - (numberOf(shader, 'roughness') ?? 0.1) * 5 : (exponent - 3) / 16.5;
  material.roughness = roughnessOf(Math.max(specular, mirror), Math.max(tightness, mirror));
  material.metallic = /metal|conductor/.test(name) ? Math.max(specular, mirror) : mirror;

  const transmission = numberOf(shader, 'transmission factor') ?? 0;
  if (transmission > 0) material.opacity = Math.min(material.opacity, 1 - transmission);
  if (name === 'constant') material.unlit = true;
}

function applyDisplacement(material: Material, shader: Shader, builder: ModelBuilder): void {
  const map = mapOf(shader, 'bump', builder);
  if (map) material.bumpMap = { ...map, strength: numberOf(shader, 'amplitude') ?? 1 };
  else builder.warn('dropped', `The displacement shader "${shader.name}" is not shown.`);
}

function numberOf(shader: Shader, name: string): number | undefined {
  const value = shader.parameters.find((parameter) => parameter.name === name)?.value;
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

function colorsOf({ parameters }: Shader): Vec3[] {
  return parameters
    .map(({ type, value }) => type === 'color' && Array.isArray(value) && clampColor(value))
    .filter((color) => color !== false);
}

function average(colors: Vec3[]): Vec3 {
  const mean = (i: number): number => colors.reduce((sum, it) => sum + it[i], 0) / colors.length;
  return [mean(0), mean(1), mean(2)];
}

function mapOf(shader: Shader, role: ReferenceRole, builder: ModelBuilder): TextureMap | undefined {
  const path = shader.parameters.find(({ name }) => name === 'file name')?.value;
  if (typeof path !== 'string' || path === '') return undefined;
  return {
    reference: builder.addReference(path, role),
    offset: [numberOf(shader, 'S offset') ?? 0, numberOf(shader, 'T offset') ?? 0],
    repeat: [numberOf(shader, 'S repeat') ?? 1, numberOf(shader, 'T repeat') ?? 1],
  };
}
