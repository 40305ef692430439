import { LAYER_EXTENSIONS } from '../../../shared/material-layers.ts';
import { VitrineError } from '../../../shared/problem.ts';
import type { GltfReading } from './reading.ts';

const KNOWN_EXTENSIONS = new Set([
  ...LAYER_EXTENSIONS,
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_webp',
  'KHR_accessor_float64',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_transform',
  'MSFT_texture_dds',
]);

/** Only another kind of compression keeps the geometry from being read. */
export function checkExtensions({ gltf, builder }: GltfReading): void {
  for (const name of new Set([...gltf.extensionsUsed, ...gltf.extensionsRequired])) {
    if (KNOWN_EXTENSIONS.has(name)) continue;
    if (gltf.extensionsRequired.includes(name) && /compression/i.test(name)) {
      const message = `The file needs the extension ${name}, which Vitrine can't decode.`;
      throw new VitrineError('unsupported', message);
    }
    builder.warn('dropped', `What the extension ${name} adds is left out.`);
  }
}
