import { GLTFLoader, type GLTF } from 'three/addons/loaders/GLTFLoader.js';

/** Decodes its textures too. Nothing goes to the graphics driver until it is drawn. */
export function parseGlb(glb: ArrayBuffer): Promise<GLTF> {
  return new GLTFLoader().parseAsync(glb, '');
}
