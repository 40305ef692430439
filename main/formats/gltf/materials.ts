import * as v from 'valibot';
import { LAYER_EXTENSIONS } from '../../../shared/material-layers.ts';
import type { Material, MaterialLayer, TextureMap } from '../../../shared/model.ts';
import { clampColor, clampUnit } from '../ranges.ts';
import type { GltfReading } from './reading.ts';
import { TextureInfo, type GltfMaterial } from './schema.ts';
import { Textures } from './textures.ts';

const Factor = v.union([v.number(), v.array(v.number())]);

/** In step with the file's. */
export function addMaterials(reading: GltfReading): void {
  const textures = new Textures(reading);
  reading.gltf.materials.forEach((material, index) => {
    const name = material.name || `Material ${index + 1}`;
    reading.builder.addMaterial({ ...readMaterial(material, textures), name });
  });
  reading.builder.model.sparePictures = textures.spareFiles();
}

function readMaterial(source: GltfMaterial, textures: Textures): Omit<Material, 'name'> {
  const { pbrMetallicRoughness: pbr, extensions, normalTexture, occlusionTexture } = source;
  const glossy = extensions.KHR_materials_pbrSpecularGlossiness;
  const [red, green, blue, opacity] = glossy?.diffuseFactor ?? pbr.baseColorFactor;
  const colorMap = textures.map(glossy ? glossy.diffuseTexture : pbr.baseColorTexture, 'color');
  const packed = glossy ? undefined : textures.map(pbr.metallicRoughnessTexture, 'roughness');
  const normalMap = textures.map(normalTexture, 'normal');
  const occlusionMap = textures.map(occlusionTexture, 'occlusion');
  return {
    color: [red, green, blue],
    opacity,
    metallic: pbr.metallicFactor,
    roughness: pbr.roughnessFactor,
    emissive: source.emissiveFactor,
    emissiveStrength: Math.max(0, extensions.KHR_materials_emissive_strength.emissiveStrength),
    alpha: alphaOf(source),
    unlit: 'KHR_materials_unlit' in extensions,
    colorMap: colorMap && { ...colorMap, blend: 'multiply' },
    roughnessMap: packed && { ...packed, channel: 'green' },
    metallicMap: packed && { ...packed, channel: 'blue' },
    emissiveMap: textures.map(source.emissiveTexture, 'emissive'),
    normalMap: normalMap && { ...normalMap, strength: normalTexture?.scale ?? 1 },
    occlusionMap: occlusionMap && { ...occlusionMap, strength: occlusionTexture?.strength ?? 1 },
    specularGlossiness: glossy && {
      specular: clampColor(glossy.specularFactor),
      glossiness: clampUnit(glossy.glossinessFactor),
      map: textures.map(glossy.specularGlossinessTexture, 'specular'),
    },
    layers: LAYER_EXTENSIONS.filter((name) => name in extensions).map((name) =>
      readLayer(name, Object(extensions[name]) as object, textures),
    ),
  };
}

function alphaOf({ alphaMode, alphaCutoff }: GltfMaterial): Material['alpha'] {
  if (alphaMode === 'MASK') return { mode: 'mask', cutoff: Math.max(0, alphaCutoff) };
  return { mode: alphaMode === 'BLEND' ? 'blend' : 'opaque' };
}

function readLayer(
  extension: string,
  source: object,
  textures: Textures,
): MaterialLayer<TextureMap> {
  const layer: MaterialLayer<TextureMap> = { extension, factors: {}, maps: {} };
  for (const [name, value] of Object.entries(source)) {
    const info = v.safeParse(TextureInfo, value);
    const map = info.success && textures.map(info.output, 'other');
    if (map) {
      const strength = name.endsWith('NormalTexture') ? info.output.scale : undefined;
      layer.maps[name] = { ...map, strength };
    } else if (v.is(Factor, value)) layer.factors[name] = value;
  }
  return layer;
}
