import { Logger, WebIO } from '@gltf-transform/core';
import {
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import type { Scene } from '../../scene/scene.ts';
import { toDocument } from './document.ts';
import { LAYER_WRITERS } from './layers.ts';

export function writeGlb(scene: Scene): Promise<Uint8Array> {
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([
      KHRLightsPunctual,
      KHRMaterialsEmissiveStrength,
      KHRMaterialsUnlit,
      KHRTextureTransform,
      ...LAYER_WRITERS.values(),
    ]);
  return io.writeBinary(toDocument(scene));
}
