// A surface's look, in the terms of formats that are simpler than glTF.
import { sampleBilinear } from '../../images/pixels.ts';
import { linearToSrgb, srgbToLinear } from '../../images/srgb.ts';
import type { Primitive, Surface, SurfaceMap } from '../../scene/scene.ts';
import { MAP_SLOTS } from '../adjust/contents.ts';

/** The map whose placement all of a surface's share, where a format has only one set of UVs. */
export function leadingMap(surface: Surface): SurfaceMap | undefined {
  return MAP_SLOTS.map((slot) => surface[slot]).find((map) => map !== undefined);
}

/** Without the maps that lie on other UVs than the leading one's, and would be scrambled. */
export function onOneUvSet(surface: Surface): Surface {
  const usesUvs2 = Boolean(leadingMap(surface)?.usesUvs2);
  const kept = { ...surface };
  for (const slot of MAP_SLOTS) {
    if (Boolean(surface[slot]?.usesUvs2) !== usesUvs2) delete kept[slot];
  }
  // Without its map, the glow would be all over.
  return surface.emissiveMap && !kept.emissiveMap ? { ...kept, emissive: [0, 0, 0] } : kept;
}

/** Whether its alpha counts, by blending or by cutting out. */
export function usesAlpha({ translucent, alphaCutoff }: Surface): boolean {
  return translucent || alphaCutoff !== undefined;
}

/** UVs from the bottom left, with the map's placement applied: few programs read it otherwise. */
export function placedUvs(primitive: Primitive): Float32Array | undefined {
  const uvs = mappedUvs(primitive);
  for (let at = 1; uvs && at < uvs.length; at += 2) uvs[at] = 1 - uvs[at];
  return uvs;
}

function mappedUvs({ surface, uvs, uvs2 }: Primitive): Float32Array | undefined {
  const map = leadingMap(surface);
  const mapped = (map?.usesUvs2 ? (uvs2 ?? uvs) : uvs)?.slice();
  if (!map || !mapped) return mapped;
  const { offset, repeat, rotation = 0 } = map;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  for (let at = 0; at < mapped.length; at += 2) {
    const u = mapped[at] * repeat[0];
    const v = mapped[at + 1] * repeat[1];
    mapped[at] = cos * u + sin * v + offset[0];
    mapped[at + 1] = cos * v - sin * u + offset[1];
  }
  return mapped;
}

/** Linear RGBA for each vertex: the material's colour times the vertex's own. */
export function tintedColors({ positions, colors, surface }: Primitive): Float32Array {
  const tint = [...surface.color, surface.opacity];
  const tinted = new Float32Array((positions.length / 3) * 4);
  for (let at = 0; at < tinted.length; at++) tinted[at] = tint[at & 3] * (colors ? colors[at] : 1);
  return tinted;
}

/** 8-bit sRGB and alpha for each vertex, with the texture as it is there. */
export function displayColors(primitive: Primitive): Uint8Array {
  const colors = tintedColors(primitive);
  const { map, translucent } = primitive.surface;
  const uvs = map && mappedUvs(primitive);
  const texel = new Float32Array(4);
  const bytes = new Uint8Array(colors.length);
  for (let at = 0; at < colors.length; at += 4) {
    if (map && uvs) {
      const { pixels } = map.picture;
      const [u, v] = [inside(uvs[at / 2], pixels.width), inside(uvs[at / 2 + 1], pixels.height)];
      sampleBilinear(pixels, u, v, texel);
      for (let c = 0; c < 3; c++) colors[at + c] *= srgbToLinear(texel[c] / 255);
      colors[at + 3] *= texel[3] / 255;
    }
    for (let c = 0; c < 3; c++) bytes[at + c] = displayByte(colors[at + c]);
    bytes[at + 3] = translucent ? Math.round(colors[at + 3] * 255) : 255;
  }
  return bytes;
}

export function displayByte(linear: number): number {
  return Math.round(linearToSrgb(Math.min(1, linear)) * 255);
}

/** A vertex on a picture's very edge must not take colour from the opposite one. */
function inside(coordinate: number, pixels: number): number {
  if (coordinate < 0 || coordinate > 1) return coordinate;
  return Math.min(Math.max(coordinate, 0.5 / pixels), 1 - 0.5 / pixels);
}
