import { TextureInfo, type Document, type Material, type Texture } from '@gltf-transform/core';
import {
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import type { MaterialLayer } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { encodePng } from '../../images/codecs.ts';
import type { Picture } from '../../images/picture.ts';
import type { Surface, SurfaceMap } from '../../scene/scene.ts';
import { LAYER_WRITERS, type Layer } from './layers.ts';
import { withTangentSpace } from './tangent-space.ts';

const WRAP_MODES = {
  repeat: TextureInfo.WrapMode.REPEAT,
  mirror: TextureInfo.WrapMode.MIRRORED_REPEAT,
  clamp: TextureInfo.WrapMode.CLAMP_TO_EDGE,
};

const SLOTS = {
  map: 'BaseColor',
  emissiveMap: 'Emissive',
  metallicRoughnessMap: 'MetallicRoughness',
  normalMap: 'Normal',
  occlusionMap: 'Occlusion',
} as const;

/** A document's materials and textures: one for each surface, and one for each picture. */
export class GltfMaterials {
  private readonly document: Document;
  private readonly materials = new Map<Surface, Material>();
  private readonly textures = new Map<Picture, Texture>();

  constructor(document: Document) {
    this.document = document;
  }

  of(surface: Surface, hasUvs: boolean): Material {
    return once(this.materials, surface, () => this.material(withTangentSpace(surface, hasUvs)));
  }

  private material(surface: Surface): Material {
    const { document } = this;
    const { alphaCutoff, emissiveStrength = 1 } = surface;
    const material = document
      .createMaterial(surface.name)
      .setBaseColorFactor([...surface.color, surface.opacity])
      .setMetallicFactor(surface.metallic)
      .setRoughnessFactor(surface.roughness)
      .setEmissiveFactor(surface.emissive)
      .setNormalScale(surface.normalMap?.strength ?? 1)
      .setOcclusionStrength(surface.occlusionMap?.strength ?? 1)
      .setDoubleSided(surface.doubleSided)
      .setAlphaMode(surface.translucent ? 'BLEND' : 'OPAQUE');
    if (alphaCutoff !== undefined) material.setAlphaMode('MASK').setAlphaCutoff(alphaCutoff);

    for (const name of Object.keys(SLOTS) as (keyof typeof SLOTS)[]) {
      const map = surface[name];
      if (!map) continue;
      material[`set${SLOTS[name]}Texture`](this.texture(map.picture));
      const info = material[`get${SLOTS[name]}TextureInfo`]();
      if (info) this.describe(info, map);
    }
    if (surface.unlit) {
      const unlit = document.createExtension(KHRMaterialsUnlit).createUnlit();
      return material.setExtension(unlit.extensionName, unlit);
    }
    if (emissiveStrength !== 1) {
      const glow = document.createExtension(KHRMaterialsEmissiveStrength).createEmissiveStrength();
      material.setExtension(glow.extensionName, glow.setEmissiveStrength(emissiveStrength));
    }
    for (const layer of surface.layers ?? []) this.addLayer(material, layer);
    return material;
  }

  private addLayer(material: Material, layer: MaterialLayer<SurfaceMap>): void {
    const writer = LAYER_WRITERS.get(layer.extension);
    if (!writer) return;
    const maps: Layer['maps'] = {};
    for (const [name, map] of Object.entries(layer.maps)) {
      const info = new TextureInfo(this.document.getGraph());
      this.describe(info, map);
      maps[name] = { texture: this.texture(map.picture), info };
    }
    this.document.createExtension(writer).layers.set(material, { ...layer, maps });
  }

  private describe(info: TextureInfo, map: SurfaceMap): void {
    const { offset, repeat, rotation = 0, wrap } = map;
    info.setTexCoord(map.usesUvs2 ? 1 : 0);
    if (wrap) info.setWrapS(WRAP_MODES[wrap[0]]).setWrapT(WRAP_MODES[wrap[1]]);
    if (map.nearest) info.setMagFilter(TextureInfo.MagFilter.NEAREST);
    const isMoved =
      rotation !== 0 || offset.some((it) => it !== 0) || repeat.some((it) => it !== 1);
    if (!isMoved) return;
    const transform = this.document.createExtension(KHRTextureTransform).createTransform();
    transform.setOffset(offset).setScale(repeat).setRotation(rotation);
    info.setExtension(transform.extensionName, transform);
  }

  private texture(picture: Picture): Texture {
    const { name, original } = picture;
    return once(this.textures, picture, () =>
      this.document
        .createTexture(name)
        .setImage(original?.bytes ?? encodePng(picture.pixels))
        .setMimeType(original?.mimeType ?? 'image/png'),
    );
  }
}
