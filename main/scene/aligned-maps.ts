// glTF packs two maps into one picture, which has one placement, where a file may give each its own.
import type { Sampling, Wrap } from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';
import { sampleBilinear } from '../images/pixels.ts';
import type { SurfaceMap } from './scene.ts';

export function layoutOf(map?: Sampling): string {
  return [map?.offset, map?.repeat, map?.rotation ?? 0, map?.usesUvs2 ?? false].join();
}

/** The placement that the two will share: that of the one which repeats less, or else the first. */
export function leaderOf<T extends Sampling>(first: T, second: T): T {
  const tiles = ({ repeat }: Sampling): number => Math.abs(repeat[0] * repeat[1]);
  return sharesUvs(first, second) && tiles(second) < tiles(first) ? second : first;
}

/** Whether one tile of the leader holds whole tiles of the other, and so is right everywhere. */
export function fitTogether(first: Sampling, second: Sampling): boolean {
  if (layoutOf(first) === layoutOf(second)) return true;
  const leader = leaderOf(first, second);
  const other = leader === first ? second : first;
  const ratios = other.repeat.map((tiles, axis) => tiles / leader.repeat[axis]);
  const isWhole = ratios.every((ratio) => Math.abs(ratio - Math.round(ratio)) < 1e-4);
  return isWhole && sharesUvs(first, second) && !first.rotation && !second.rotation;
}

/**
 * The map's picture, drawn again so that it lies as before under the leader's placement. To hold its
 * tiles it grows, as far as `longest`.
 */
export function pictureUnder(leader: Sampling, map: SurfaceMap, longest: number): Picture {
  const isFlat = leader.repeat.includes(0);
  if (layoutOf(leader) === layoutOf(map) || !sharesUvs(leader, map) || isFlat) return map.picture;
  const { name, pixels } = map.picture;
  const [width, height] = [pixels.width, pixels.height].map((length, axis) => {
    const wanted = Math.round(length * Math.abs(map.repeat[axis] / leader.repeat[axis]));
    return Math.max(length, Math.min(longest, wanted));
  });
  const [[left, top], right, below] = [
    placeIn(map, leader, 0, 0),
    placeIn(map, leader, 1, 0),
    placeIn(map, leader, 0, 1),
  ];
  const [across, down] = map.wrap ?? ['repeat', 'repeat'];
  const data = new Uint8ClampedArray(width * height * 4);
  const texel = new Float32Array(4);
  for (let at = 0; at < width * height; at++) {
    const s = ((at % width) + 0.5) / width;
    const t = (Math.floor(at / width) + 0.5) / height;
    const u = left + (right[0] - left) * s + (below[0] - left) * t;
    const v = top + (right[1] - top) * s + (below[1] - top) * t;
    sampleBilinear(pixels, folded(u, across, pixels.width), folded(v, down, pixels.height), texel);
    for (let c = 0; c < 4; c++) data[at * 4 + c] = texel[c];
  }
  return { name, pixels: { width, height, data: new Uint8Array(data.buffer) } };
}

/** Sampling repeats a picture, so the other ways stop half a pixel short of its edges. */
function folded(place: number, wrap: Wrap, pixels: number): number {
  if (wrap === 'repeat') return place;
  const inside = wrap === 'mirror' ? 1 - Math.abs((Math.abs(place) % 2) - 1) : place;
  return Math.min(1 - 0.5 / pixels, Math.max(0.5 / pixels, inside));
}

/** Where a place in the leader's picture is in the map's. */
function placeIn(map: Sampling, leader: Sampling, s: number, t: number): [number, number] {
  const [x, y] = turned(s - leader.offset[0], t - leader.offset[1], -(leader.rotation ?? 0));
  const [u, v] = [x, y].map((it, axis) => (it / leader.repeat[axis]) * map.repeat[axis]);
  const [across, down] = turned(u, v, map.rotation ?? 0);
  return [across + map.offset[0], down + map.offset[1]];
}

function turned(u: number, v: number, angle: number): [number, number] {
  return [Math.cos(angle) * u + Math.sin(angle) * v, Math.cos(angle) * v - Math.sin(angle) * u];
}

function sharesUvs(first: Sampling, second: Sampling): boolean {
  return Boolean(first.usesUvs2) === Boolean(second.usesUvs2);
}
