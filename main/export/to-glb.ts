// The preview's GLB, which needs none of an export's targets and adjustments.
import type { Warning } from '../../shared/problem.ts';
import type { OpenedModel } from '../assets/open-model.ts';
import { GltfSpace } from '../scene/gltf-space.ts';
import { toGltf } from './gltf/describe.ts';
import { packGlb } from './gltf/write.ts';
import { convertToScene, type ConvertOptions } from './to-scene.ts';

/** The model as it is, in a GLB whose first nodes are the Model's if none is hidden. */
export async function convertToGlb(
  opened: OpenedModel,
  options: ConvertOptions,
): Promise<{ bytes: Uint8Array; warnings: Warning[] }> {
  const { scene, warnings } = await convertToScene(opened, options);
  const fileAxes = new GltfSpace(opened.model.conventions).fileAxes();
  return { bytes: packGlb(toGltf(scene, { fileAxes })), warnings };
}
