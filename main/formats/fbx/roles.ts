// What a texture is for, by the last part of the name of the property that it is plugged into.
import type { ReferenceRole } from '../../../shared/model.ts';
import { isNamedAsNormalMap } from '../normal-map-name.ts';
import type { Link } from './objects.ts';
import type { Properties } from './properties.ts';
import { nestedIn, pathOf } from './textures.ts';

const ROLES: [ReferenceRole, RegExp][] = [
  ['color', /^(Diffuse(Color)?|base_color_map|TEX_color_map|baseColor(Map)?|texmap_diffuse)$/],
  ['opacity', /^(TransparentColor|TransparencyFactor|opacity(_map)?|cutout_map)$/],
  ['opacity', /^(AlphaMap|geometry_opacity_map|geometryOpacity)$/],
  ['emissive', /^(Emissive(Color|Factor)|(emit_color|emission_color|TEX_emissive)_map)$/],
  ['emissive', /^emission(Color|Map)$/],
  ['normal', /^([Nn]ormalMap|(norm|TEX_normal|geometry_normal)_map|normalCamera)$/],
  ['bump', /^(Bump|bump_map)$/],
  ['roughness', /^((TEX_|specular_)?roughness_map|roughnessMap|specularRoughness|glossiness_map)$/],
  ['metallic', /^(metalness(_map|Map)?|TEX_metallic_map|base_metalness_map|baseMetalness)$/],
  ['occlusion', /^((TEX_)?ao_map|ambientOcclusionMap)$/],
  ['specular', /^(Specular(Color|Factor)|Shininess(Exponent)?)$/],
  ['specular', /^specular((_color|_weight)?_map|Color|(Color)?Map)$/],
  ['environment', /^ReflectionColor$/],
];
const PRINCIPLED_ROLES: typeof ROLES = [
  ['roughness', /^Shininess(Exponent)?$/],
  ['metallic', /^ReflectionFactor$/],
  ...ROLES,
];
/** Heights, tangent-space normals and object-space normals. */
const RELIEF_USES: ReferenceRole[] = ['bump', 'normal', 'other'];

export function roleOf(link: Link, material: Properties, isPrincipled: boolean): ReferenceRole {
  const { object, property } = link;
  const slot = property.slice(property.lastIndexOf('|') + 1) || 'DiffuseColor';
  const roles = isPrincipled ? PRINCIPLED_ROLES : ROLES;
  const usual = roles.find(([, pattern]) => pattern.test(slot))?.[0] ?? 'other';
  const isRelief = slot === 'normalCamera' || slot === 'bump_map';
  const role = (isRelief && reliefRole(material, property.slice(0, -slot.length))) || usual;
  if (role !== 'bump') return role;
  // 3ds Max wraps a normal map in a texture of its own, and puts that in the bump slot.
  const isWrapped = object.inputs.some((input) => input.property.endsWith('|normal_map'));
  const path = nestedIn(object).map(pathOf).find(Boolean) ?? '';
  return isWrapped || isNamedAsNormalMap(path) ? 'normal' : role;
}

/**
 * Maya says what its bump node takes the picture for, and 3ds Max does in the same words. Without
 * such a node, both numbers are 0.
 */
function reliefRole(material: Properties, prefix: string): ReferenceRole | undefined {
  const use = material.number(`${prefix}normalCameraUsedAs`);
  if (use === 0 && !material.number(`${prefix}normalCameraFactor`)) return undefined;
  return use === undefined ? undefined : RELIEF_USES[use];
}
