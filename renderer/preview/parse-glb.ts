import { GLTFLoader, type GLTF } from 'three/addons/loaders/GLTFLoader.js';
import { materialsIn } from './materials.ts';
import { fitForStudio } from './studio.ts';

/** Decodes its textures too, but sends nothing to the graphics driver. */
export async function parseGlb(glb: ArrayBuffer): Promise<GLTF> {
  const model = await new GLTFLoader().parseAsync(glb, '');
  materialsIn(model.scene).forEach(fitForStudio);
  return model;
}
