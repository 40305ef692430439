// Looks up a surface's pictures, each at the size that was chosen for the triangle.
import { COLOR_MAP, EMISSIVE_MAP, MIRROR, REPEAT } from './codes';
import { Colors } from './colors';
import { Corners } from './corners';
import { all, either, lookUp, minus, mixed, plus, rounded, scaled, within, Lanes } from './lanes';

/** What any map last sampled, from 0 to 255. */
const texels = new Colors();

/** One direction of a map. */
@unmanaged
class Axis {
  places: Corners = new Corners();
  size: i32 = 0;
  wrap: i32 = REPEAT;
  /** What `locate` finds: the texels on either side, and how much the second one counts. */
  before: v128 = i32x4.splat(0);
  after: v128 = i32x4.splat(0);
  share: Lanes = all(0);

  locate(isNearest: bool): void {
    const size = f32(this.size);
    const place = this.wrapped(this.places.blend());
    const fromCentre = isNearest ? f32x4.floor(place) : minus(place, all(0.5));
    const before = f32x4.floor(fromCentre);
    const after = plus(before, all(1));
    const isInside = v128.and(f32x4.ge(before, all(0)), f32x4.lt(before, all(size)));
    this.before = rounded(either(isInside, before, all(size - 1)));
    this.after = rounded(either(f32x4.lt(after, all(size)), after, all(0)));
    this.share = minus(fromCentre, before);
  }

  /** In texels. Half of one from the edges, sampling doesn't reach round. */
  private wrapped(at: Lanes): Lanes {
    const size = f32(this.size);
    if (this.wrap === REPEAT) return within(0, size, scaled(minus(at, f32x4.floor(at)), size));
    if (this.wrap === MIRROR) at = f32x4.abs(minus(at, scaled(f32x4.nearest(scaled(at, 0.5)), 2)));
    return within(0.5, size - 0.5, scaled(at, size));
  }
}

@unmanaged
class SurfaceMap {
  isUsed: bool = false;
  isNearest: bool = false;
  pixels: usize = 0;
  across: Axis = new Axis();
  down: Axis = new Axis();

  /** What it gives lasts until any map is next sampled. */
  sample(): Colors {
    const across = this.across;
    const down = this.down;
    across.locate(this.isNearest);
    down.locate(this.isNearest);
    const top = i32x4.mul(down.before, i32x4.splat(across.size));
    const bottom = i32x4.mul(down.after, i32x4.splat(across.size));
    const topLeft = lookUp(this.pixels, i32x4.add(top, across.before));
    const topRight = lookUp(this.pixels, i32x4.add(top, across.after));
    const bottomLeft = lookUp(this.pixels, i32x4.add(bottom, across.before));
    const bottomRight = lookUp(this.pixels, i32x4.add(bottom, across.after));
    for (let part = 0; part < 4; part++) {
      const upper = mixed(partOf(topLeft, part), partOf(topRight, part), across.share);
      const lower = mixed(partOf(bottomLeft, part), partOf(bottomRight, part), across.share);
      v128.store(changetype<usize>(texels) + part * 16, mixed(upper, lower, down.share));
    }
    return texels;
  }
}

function partOf(pixels: v128, part: i32): Lanes {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, part * 8), i32x4.splat(255)));
}

export const colorMap = new SurfaceMap();
export const emissiveMap = new SurfaceMap();
export const finishMap = new SurfaceMap();

function mapIn(slot: i32): SurfaceMap {
  return slot === COLOR_MAP ? colorMap : slot === EMISSIVE_MAP ? emissiveMap : finishMap;
}

export function setSampling(
  slot: i32,
  isUsed: bool,
  wrapAcross: i32,
  wrapDown: i32,
  isNearest: bool,
): void {
  const map = mapIn(slot);
  map.isUsed = isUsed;
  map.isNearest = isNearest;
  map.across.wrap = wrapAcross;
  map.down.wrap = wrapDown;
}

export function setLevel(slot: i32, pixels: usize, width: i32, height: i32): void {
  const map = mapIn(slot);
  map.pixels = pixels;
  map.across.size = width;
  map.down.size = height;
}

export function setPlace(slot: i32, corner: i32, u: f32, v: f32): void {
  mapIn(slot).across.places.set(corner, u);
  mapIn(slot).down.places.set(corner, v);
}

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}

export function release(address: usize): void {
  heap.free(address);
}
