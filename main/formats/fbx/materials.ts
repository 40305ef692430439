import type { Material, ReferenceRole, TextureMap, Vec3 } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { blenderVersion } from '../blender.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { isNamedAsNormalMap } from '../normal-map-name.ts';
import { isModest } from '../ranges.ts';
import type { FbxFile } from './fbx-file.ts';
import type { Look } from './looks.ts';
import type { Link } from './objects.ts';
import { Properties } from './properties.ts';
import { readShading, type Shading } from './shaders.ts';
import { pathOf, type Textures } from './textures.ts';

/** What a texture is for, by the last part of the name of the property that it is plugged into. */
const ROLES: [ReferenceRole, RegExp][] = [
  ['color', /^(Diffuse(Color)?|base_color_map|TEX_color_map|baseColor|texmap_diffuse)$/],
  ['opacity', /^(TransparentColor|TransparencyFactor|opacity(_map)?|cutout_map)$/],
  ['emissive', /^(Emissive(Color|Factor)|emit_color_map|TEX_emissive_map|emissionColor)$/],
  ['normal', /^(NormalMap|norm_map|TEX_normal_map|normalCamera)$/],
  ['bump', /^(Bump|bump_map)$/],
  ['roughness', /^((TEX_)?roughness_map|specularRoughness|glossiness_map)$/],
  ['metallic', /^(metalness(_map)?|TEX_metallic_map)$/],
  ['occlusion', /^(TEX_)?ao_map$/],
  ['specular', /^(Specular(Color|Factor)|Shininess(Exponent)?|specular(_map|Color))$/],
  ['environment', /^ReflectionColor$/],
];
const PRINCIPLED_ROLES: typeof ROLES = [
  ['roughness', /^Shininess(Exponent)?$/],
  ['metallic', /^ReflectionFactor$/],
  ...ROLES,
];
/** Maya's own lighting files, which every Stingray material names. */
const PRESET = /\|TEX_(global_|brdf_lut)/;

type Maps = Partial<Record<ReferenceRole, TextureMap>>;

export class Materials {
  private readonly builder: ModelBuilder;
  private readonly textures: Textures;
  private readonly isPrincipled: boolean;
  private readonly byLook = new Map<string, number>();
  private readonly byResult = new Map<string, number>();

  constructor({ creator }: FbxFile, textures: Textures, builder: ModelBuilder) {
    this.builder = builder;
    this.textures = textures;
    this.isPrincipled = blenderVersion(creator) >= 2.8;
  }

  /** One of the file's materials becomes several where meshes give it different textures. */
  add(look: Look, secondUvSet?: string): number | null {
    if (!look.material && look.textures.length === 0) return null;
    const id = look.material?.record.offset;
    const links = look.textures.map(({ object, property }) => property + object.record.offset);
    return once(this.byLook, [id, secondUvSet, links].join(), () => {
      const material = this.convert(look, secondUvSet);
      const key = JSON.stringify([id, material]);
      return once(this.byResult, key, () => this.builder.addMaterial(material));
    });
  }

  private convert({ material, textures }: Look, secondUvSet?: string): Material {
    const properties = material?.properties ?? new Properties(undefined);
    const isLambert = material?.record.child('ShadingModel')?.text().toLowerCase() === 'lambert';
    const maps: Maps = {};
    for (const link of textures) {
      if (PRESET.test(link.property)) continue;
      const role = this.roleOf(link);
      const stored = this.textures.map(link.object, role, secondUvSet);
      const map = stored && this.isPrincipled ? asBlenderMeans(stored) : stored;
      if (isSwitchedOn(link, properties)) maps[role] ??= map;
    }
    const name = (material ?? textures[0].object).name;
    const look = withMaps(readShading(properties, isLambert, this.isPrincipled), maps);
    // Blender plugs a picture in a second time where its alpha counts.
    const isOpaque = this.isPrincipled && maps.color && !maps.opacity && look.opacity >= 1;
    return { name, ...look, ...(isOpaque && { alpha: { mode: 'opaque' } }) };
  }

  private roleOf({ object, property }: Link): ReferenceRole {
    const slot = property.slice(property.lastIndexOf('|') + 1) || 'DiffuseColor';
    const roles = this.isPrincipled ? PRINCIPLED_ROLES : ROLES;
    const role = roles.find(([, pattern]) => pattern.test(slot))?.[0] ?? 'other';
    // 3ds Max wraps a normal map in a texture of its own, and puts that in the bump slot.
    const isWrapped = object.inputs.some((input) => input.property.endsWith('|normal_map'));
    return role === 'bump' && (isWrapped || isNamedAsNormalMap(pathOf(object))) ? 'normal' : role;
  }
}

/** Blender writes a map's scale inverted, and its rotation reversed and in radians. */
function asBlenderMeans({ repeat, rotation, ...map }: TextureMap): TextureMap {
  return {
    ...map,
    repeat: [1 / repeat[0], 1 / repeat[1]],
    ...(rotation && { rotation: (-rotation * 180) / Math.PI }),
  };
}

/** Maya and 3ds Max keep a map that has been switched off. */
function isSwitchedOn({ property }: Link, properties: Properties): boolean {
  const flag = property.includes('|TEX_') ? property.replace('|TEX_', '|use_') : `${property}_on`;
  return properties.number(flag) !== 0;
}

/** In FBX a map replaces the number that it is plugged into, where in a Model it multiplies it. */
function withMaps(shading: Shading, maps: Maps): Omit<Material, 'name'> {
  const { color, opacity, metallic, roughness, specularGlossiness, glowFactor } = shading;
  const material: Omit<Material, 'name'> = { color, opacity, metallic, roughness };
  const strength = isModest(shading.bumpStrength) ? shading.bumpStrength : 1;
  if (specularGlossiness) material.specularGlossiness = specularGlossiness;
  if (maps.color) material.colorMap = { ...maps.color, blend: 'replace' };
  if (maps.normal) material.normalMap = { ...maps.normal, strength };
  if (maps.bump) material.bumpMap = { ...maps.bump, strength };
  if (maps.occlusion) material.occlusionMap = { ...maps.occlusion, strength: 1 };
  if (maps.opacity) {
    material.opacity = 1;
    // The colour map's own alpha counts already.
    if (maps.opacity.reference !== maps.color?.reference) {
      material.opacityMap = { ...maps.opacity, channel: 'auto' };
    }
  }
  if (maps.metallic) {
    material.metallic = 1;
    material.metallicMap = { ...maps.metallic, channel: 'blue', isGrey: true };
  }
  if (maps.roughness && !shading.isGlossiness) {
    material.roughness = 1;
    material.roughnessMap = { ...maps.roughness, channel: 'green', isGrey: true };
  }

  const glow = (maps.emissive ? [1, 1, 1] : shading.glow).map((part) => part * glowFactor);
  const brightest = Math.max(...glow);
  if (brightest > 0 && isModest(brightest)) {
    material.emissive = glow.map((part) => part / Math.max(1, brightest)) as Vec3;
    if (brightest > 1) material.emissiveStrength = brightest;
    if (maps.emissive) material.emissiveMap = maps.emissive;
  }
  return material;
}
