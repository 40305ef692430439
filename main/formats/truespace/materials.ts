import type {
  Material,
  PartStyle,
  Patch,
  SolidTexture,
  TextureMap,
  Vec2,
  Vec3,
} from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, clampUnit, isModest } from '../ranges.ts';
import type { CaligariFile } from './caligari-file.ts';
import {
  material as materialChunk,
  materialRectangle,
  proceduralMaterial,
  TXTR_OVERLAY,
  type MapFields,
  type MaterialFields,
} from './chunks/materials.ts';
import { shaders } from './chunks/shaders.ts';
import { applyShaders, roughnessOf } from './shaders.ts';

export type Shading = Omit<PartStyle, 'doubleSided'>;

/** Adds the materials that an object owns. Gives them by the numbers that its faces use. */
export function addMaterials(
  file: CaligariFile,
  builder: ModelBuilder,
  owner: number,
  ownerName: string,
): Map<number, Shading> {
  const patches: Patch[] = [];
  for (const chunk of file.childrenOf(owner, 'MRec')) {
    const rectangle = file.decode(chunk, materialRectangle);
    const [first] = ownedMaterials(file, builder, chunk, `${ownerName} rectangle`);
    if (!rectangle || !first) continue;
    const { u, v } = rectangle;
    const [min, max] = [soundOr<Vec2>([u[0], v[0]], [0, 0]), soundOr<Vec2>([u[1], v[1]], [1, 1])];
    patches.push({ material: builder.addSharedMaterial(first.material), min, max });
  }

  const shadings = new Map<number, Shading>();
  for (const { fields, material } of ownedMaterials(file, builder, owner, ownerName)) {
    shadings.set(fields.number, {
      material: builder.addSharedMaterial(patches.length > 0 ? { ...material, patches } : material),
      creaseAngle: creaseAngle(fields),
    });
  }
  return shadings;
}

function ownedMaterials(
  file: CaligariFile,
  builder: ModelBuilder,
  owner: number,
  ownerName: string,
): { fields: MaterialFields; material: Material }[] {
  const owned = [];
  for (const chunk of file.childrenOf(owner, 'Mat1', 'PrTx')) {
    const isProcedural = file.chunks[chunk].type === 'PrTx';
    const fields = file.decode(chunk, isProcedural ? proceduralMaterial : materialChunk);
    if (!fields) continue;
    const material = toMaterial(fields, `${ownerName} #${fields.number}`, builder);
    applyShaders(material, file.decodeChild(chunk, 'ShBx', shaders)?.shaders ?? [], builder);
    if (material.solid) {
      const message = `Procedural ${material.solid.pattern} is an approximation of trueSpace's.`;
      builder.warn('approximated', message);
    }
    owned.push({ fields, material });
  }
  return owned;
}

function creaseAngle({ facet, facetAngle = 0 }: MaterialFields): number {
  if (facet === 'smooth') return Math.PI;
  return facet === 'auto' ? clampUnit(facetAngle / 180) * Math.PI : 0;
}

function toMaterial(fields: MaterialFields, name: string, builder: ModelBuilder): Material {
  const { shader, specular, texture, bump, environment } = fields;
  const map = (stored: MapFields, role: 'color' | 'bump' | 'environment'): TextureMap => ({
    reference: builder.addReference(stored.path, role),
    offset: soundOr(stored.offset, [0, 0]),
    repeat: soundOr(stored.repeats, [1, 1]),
  });

  const material: Material = {
    name,
    color: fields.color,
    opacity: fields.alpha,
    metallic: shader === 'metal' ? specular : 0,
    roughness: roughnessOf(shader === 'flat' ? 0 : specular, fields.highlight),
    solid: solidTexture(fields),
  };
  if (environment?.path) material.environmentMap = map(environment, 'environment');
  if (texture?.path) {
    const blend = texture.flags & TXTR_OVERLAY ? 'overlay' : 'replace';
    material.colorMap = { ...map(texture, 'color'), blend };
  }
  if (bump?.path) material.bumpMap = { ...map(bump, 'bump'), strength: bump.amplitude ?? 1 };
  return material;
}

function solidTexture({ granite, marble, wood }: MaterialFields): SolidTexture | undefined {
  const common = (
    stored: { scale: Vec3; seed: number },
    colors: number[][],
    amounts: number[],
  ): Pick<SolidTexture, 'layers' | 'scale' | 'seed'> => ({
    layers: colors.map((color, i) => ({ color: clampColor(color), amount: clampUnit(amounts[i]) })),
    scale: soundOr(stored.scale, [1, 1, 1]),
    seed: stored.seed | 0,
  });
  const axis = (grain: number): 0 | 1 | 2 => (grain & 1 ? 0 : grain & 2 ? 1 : 2);

  if (granite) {
    return {
      pattern: 'granite',
      ...common(granite, granite.colors, granite.amounts),
      grain: 2,
      sharpness: clampUnit(granite.sharpness),
      turbulence: 0,
    };
  }
  if (marble) {
    return {
      pattern: 'marble',
      ...common(marble, [marble.stone, marble.vein], [1, 1]),
      grain: axis(marble.grain),
      sharpness: clampUnit(marble.sharpness),
      turbulence: clampUnit(marble.turbulence / 10),
    };
  }
  if (!wood) return undefined;
  const [r, s, t] = wood.scale.map((scale) => scale * (wood.ringDensity || 1));
  return {
    pattern: 'wood',
    ...common(
      { ...wood, scale: [r, s, t] },
      [wood.spring, wood.summer],
      [wood.ratio, 1 - wood.ratio],
    ),
    grain: axis(wood.grain),
    sharpness: 0.5,
    turbulence: clampUnit((wood.widthVariation + wood.shapeVariation) / 2),
  };
}

function soundOr<T extends Vec2 | Vec3>(stored: T | undefined, usual: T): T {
  return stored?.every(isModest) ? stored : usual;
}
