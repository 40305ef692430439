// Nothing here needs three, so that the rest of the window can import it.
import type { Material, Mesh, Object3D, Texture } from 'three';

export function materialsIn(root: Object3D): Material[] {
  const materials = new Set<Material>();
  root.traverse((it) => 'material' in it && materials.add((it as Mesh).material as Material));
  return [...materials];
}

export function texturesOf(materials: Material[]): Texture<ImageBitmap>[] {
  const values = materials.flatMap((it) => Object.values(it) as (Partial<Texture> | undefined)[]);
  return [...new Set(values)].filter((it): it is Texture<ImageBitmap> => Boolean(it?.isTexture));
}

/** With their textures, which the driver and the decoder would otherwise keep. */
export function disposeMaterials(materials: Material[]): void {
  for (const texture of texturesOf(materials)) {
    if (texture.image instanceof ImageBitmap) texture.image.close();
    texture.dispose();
  }
  for (const material of materials) material.dispose();
}
