import type { MaterialLayer } from '../../../shared/model.ts';
import type { Picture } from '../../images/picture.ts';
import type { Surface, SurfaceMap } from '../../scene/scene.ts';

const FLAT: Picture = {
  name: 'Flat',
  pixels: { width: 1, height: 1, data: Uint8Array.of(128, 128, 255, 255) },
};

/**
 * Some layers need tangents, which a reader makes only for a material with a normal map. So such a
 * material gets one that changes nothing. Without UVs there can be no tangents, nor those layers.
 */
export function withTangentSpace(surface: Surface, hasUvs: boolean): Surface {
  const { layers = [], normalMap } = surface;
  const needy = layers.find(needsTangents);
  if (!needy || normalMap) return surface;
  if (!hasUvs) return { ...surface, layers: layers.filter((layer) => !needsTangents(layer)) };
  const usesUvs2 = Object.values(needy.maps).some((map) => map.usesUvs2);
  return {
    ...surface,
    normalMap: { picture: FLAT, offset: [0, 0], repeat: [1, 1], usesUvs2, strength: 0 },
  };
}

function needsTangents({ extension, maps }: MaterialLayer<SurfaceMap>): boolean {
  return extension === 'KHR_materials_anisotropy' || 'clearcoatNormalTexture' in maps;
}
