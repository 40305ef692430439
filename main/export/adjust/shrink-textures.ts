import { once } from '../../../shared/once.ts';
import { asBuffer } from '../../files/as-buffer.ts';
import { encodeJpeg } from '../../images/codecs.ts';
import { readImageHeader } from '../../images/image-type.ts';
import type { Picture } from '../../images/picture.ts';
import { resize } from '../../images/resize.ts';
import type { Scene, Surface, SurfaceMap } from '../../scene/scene.ts';
import { MAP_SLOTS, mapPrimitives } from './contents.ts';

const JPEG_QUALITY = 90;

/** No picture is longer than `side` afterwards. A JPEG stays one, and a small one is untouched. */
export function withTexturesWithin(scene: Scene, side: number): Scene {
  const pictures = new Map<Picture, Picture>();
  const surfaces = new Map<Surface, Surface>();
  const shrinkMap = (map: SurfaceMap): SurfaceMap => ({
    ...map,
    picture: once(pictures, map.picture, () => shrink(map.picture, side)),
  });
  return mapPrimitives(scene, (primitive) => ({
    ...primitive,
    surface: once(surfaces, primitive.surface, () => mapMaps(primitive.surface, shrinkMap)),
  }));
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

function shrink(picture: Picture, side: number): Picture {
  // A JPEG that is small enough need not be decoded.
  const { width, height } =
    (picture.original && readImageHeader(asBuffer(picture.original.bytes))) ?? picture.pixels;
  const factor = side / Math.max(width, height);
  if (factor >= 1) return picture;
  const shorten = (length: number): number => Math.max(1, Math.round(length * factor));
  const pixels = resize(picture.pixels, shorten(width), shorten(height));
  if (picture.original?.mimeType !== 'image/jpeg') return { name: picture.name, pixels };
  const original = { bytes: encodeJpeg(pixels, JPEG_QUALITY), mimeType: picture.original.mimeType };
  return { name: picture.name, pixels, original };
}
