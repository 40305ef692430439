// The studio's lamps, for fragments. The preview lights its model with three's own shaders.
import { Colors } from './colors';
import { Corners } from './corners';
import {
  all,
  atLeast,
  divided,
  dot,
  lengthOf,
  minus,
  mixed,
  plus,
  scaled,
  squared,
  times,
  Lanes,
} from './lanes';
import { finishMap } from './maps';
import { mirroredLight } from './room';
import * as studio from './studio';

/** How much of a highlight paint reflects. */
const GLOSS: f32 = 0.04;
const LEAST_ROUGHNESS: f32 = 0.2;
/** The square of a shorter one would be lost in 32 bits. */
const SHORTEST_NORMAL: f32 = 1e-18;

export let isLit: bool = false;
let mostMetalness: f32 = 0;
let mostRoughness: f32 = 0;
const normalX = new Corners();
const normalY = new Corners();
const normalZ = new Corners();

export function setFinish(lit: bool, metallic: f32, roughness: f32): void {
  isLit = lit;
  mostMetalness = metallic;
  mostRoughness = roughness;
}

export function setNormal(corner: i32, x: f32, y: f32, z: f32): void {
  normalX.set(corner, x);
  normalY.set(corner, y);
  normalZ.set(corner, z);
}

/** Turns linear colours into the light that they send to the camera. */
export function light(colors: Colors, across: Lanes, down: Lanes): void {
  let roughness = all(mostRoughness);
  let metalness = all(mostMetalness);
  if (finishMap.isUsed) {
    const texels = finishMap.sample();
    roughness = scaled(texels.green, mostRoughness / 255);
    metalness = scaled(texels.blue, mostMetalness / 255);
  }
  // The rougher a metal, the more it looks like paint.
  const metal = times(metalness, minus(all(1), squared(roughness)));
  const paint = minus(all(1), metal);

  let x = normalX.blend();
  let y = normalY.blend();
  let z = normalZ.blend();
  const scale = divided(all(1), atLeast(SHORTEST_NORMAL, lengthOf(x, y, z)));
  x = times(x, scale);
  y = times(y, scale);
  z = times(z, scale);

  const key = scaled(
    atLeast(0, dot(x, y, z, studio.keyX, studio.keyY, studio.keyZ)),
    studio.keyStrength,
  );
  const fill = scaled(
    atLeast(0, dot(x, y, z, studio.fillX, studio.fillY, studio.fillZ)),
    studio.fillStrength,
  );
  const around = mixed(all(studio.ground), all(studio.sky), scaled(plus(y, all(1)), 0.5));
  const highlight = times(key, highlightShare(x, y, z, roughness));
  let tinted = times(paint, plus(plus(key, fill), around));
  if (mostMetalness > 0) {
    const mirrored = mirroredLight(across, down, x, y, z, roughness);
    tinted = plus(tinted, times(metal, plus(mirrored, highlight)));
  }
  const white = scaled(times(paint, highlight), GLOSS);
  colors.red = plus(times(colors.red, tinted), white);
  colors.green = plus(times(colors.green, tinted), white);
  colors.blue = plus(times(colors.blue, tinted), white);
}

/** How much of the key lamp is mirrored to the camera: GGX, without its shadowing terms. */
function highlightShare(x: Lanes, y: Lanes, z: Lanes, roughness: Lanes): Lanes {
  const roughness4 = squared(squared(atLeast(LEAST_ROUGHNESS, roughness)));
  const facing = atLeast(0, dot(x, y, z, studio.halfwayX, studio.halfwayY, studio.halfwayZ));
  const spread = mixed(all(1), roughness4, squared(facing));
  return divided(roughness4, scaled(squared(spread), 4));
}
