import {
  Extension,
  type Material,
  type Texture,
  type TextureInfo,
  type WriterContext,
} from '@gltf-transform/core';
import { LAYER_EXTENSIONS } from '../../../shared/material-layers.ts';
import type { MaterialLayer } from '../../../shared/model.ts';

export type Layer = MaterialLayer<{ texture: Texture; info: TextureInfo }>;

/** Writes a material extension back as it was read, whatever its properties. */
abstract class LayerExtension extends Extension {
  readonly layers = new Map<Material, Layer>();

  read(): this {
    return this;
  }

  write(context: WriterContext): this {
    for (const [material, { factors, maps }] of this.layers) {
      const written =
        context.jsonDoc.json.materials?.[context.materialIndexMap.get(material) ?? -1];
      const textures = Object.entries(maps).map(
        ([name, { texture, info }]) => [name, context.createTextureInfoDef(texture, info)] as const,
      );
      const layer = { ...factors, ...Object.fromEntries(textures) };
      if (written) written.extensions = { ...written.extensions, [this.extensionName]: layer };
    }
    return this;
  }
}

export const LAYER_WRITERS = new Map(
  LAYER_EXTENSIONS.map((name) => [
    name,
    class extends LayerExtension {
      static override readonly EXTENSION_NAME = name;
      override readonly extensionName = name;
    },
  ]),
);
