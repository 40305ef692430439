import { once } from '../../../shared/once.ts';
import type { Picture } from '../../images/picture.ts';
import { shrink } from '../../images/shrink.ts';
import type { Scene, Surface, SurfaceMap } from '../../scene/scene.ts';
import { MAP_SLOTS, mapSurfaces } from './contents.ts';

/** No picture is longer than `side` afterwards. */
export function withTexturesWithin(scene: Scene, side: number): Scene {
  const pictures = new Map<Picture, Picture>();
  const shrinkMap = (map: SurfaceMap): SurfaceMap => ({
    ...map,
    picture: once(pictures, map.picture, () => shrink(map.picture, side)),
  });
  return mapSurfaces(scene, (surface) => mapMaps(surface, shrinkMap));
}

function mapMaps(surface: Surface, change: (map: SurfaceMap) => SurfaceMap): Surface {
  const changed = { ...surface };
  for (const slot of MAP_SLOTS) {
    const map = surface[slot];
    if (map) Object.assign(changed, { [slot]: change(map) });
  }
  changed.layers = surface.layers?.map((layer) => ({
    ...layer,
    maps: Object.fromEntries(Object.entries(layer.maps).map(([name, map]) => [name, change(map)])),
  }));
  return changed;
}
