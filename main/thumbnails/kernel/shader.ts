// Colours four fragments of a triangle at a time.
import { byteToLinear, Colors, linearToByte } from './colors';
import { Corners, weigh } from './corners';
import { all, plus, rounded, scaled, times, within, Lanes } from './lanes';
import { isLit, light } from './lighting';
import { colorMap, emissiveMap } from './maps';

export let isTranslucent: bool = false;
/** Below zero if nothing is cut away. */
export let alphaCutoff: f32 = -1;
const reds = new Corners();
const greens = new Corners();
const blues = new Corners();
const alphas = new Corners();
let hasCornerColors = false;
const base = new Colors();
const emissive = new Colors();
/** Of the fragments being shaded, and linear. */
const colors = new Colors();

export function setSurface(
  red: f32,
  green: f32,
  blue: f32,
  opacity: f32,
  translucent: bool,
  cutoff: f32,
): void {
  base.red = all(red);
  base.green = all(green);
  base.blue = all(blue);
  base.alpha = all(opacity);
  isTranslucent = translucent;
  alphaCutoff = cutoff;
  hasCornerColors = false;
}

export function setEmissive(red: f32, green: f32, blue: f32): void {
  emissive.red = all(red);
  emissive.green = all(green);
  emissive.blue = all(blue);
}

export function setColor(corner: i32, red: f32, green: f32, blue: f32, alpha: f32): void {
  reds.set(corner, red);
  greens.set(corner, green);
  blues.set(corner, blue);
  alphas.set(corner, alpha);
  hasCornerColors = true;
}

/** Gives each one's display RGBA in one number, with red in its lowest byte, or 0 if it is cut. */
export function shade(across: Lanes, down: Lanes): v128 {
  weigh(across, down);
  colors.red = base.red;
  colors.green = base.green;
  colors.blue = base.blue;
  colors.alpha = base.alpha;
  if (hasCornerColors) tint(reds.blend(), greens.blend(), blues.blend(), alphas.blend());
  if (colorMap.isUsed) {
    const texels = colorMap.sample();
    const alpha = scaled(texels.alpha, 1 / 255);
    tint(byteToLinear(texels.red), byteToLinear(texels.green), byteToLinear(texels.blue), alpha);
  }
  if (isLit) light(colors, across, down);
  if (emissiveMap.isUsed) {
    const texels = emissiveMap.sample();
    glow(byteToLinear(texels.red), byteToLinear(texels.green), byteToLinear(texels.blue));
  } else {
    glow(all(1), all(1), all(1));
  }
  return v128.andnot(display(), f32x4.lt(colors.alpha, all(alphaCutoff)));
}

function tint(red: Lanes, green: Lanes, blue: Lanes, alpha: Lanes): void {
  colors.red = times(colors.red, red);
  colors.green = times(colors.green, green);
  colors.blue = times(colors.blue, blue);
  colors.alpha = times(colors.alpha, alpha);
}

function glow(red: Lanes, green: Lanes, blue: Lanes): void {
  colors.red = plus(colors.red, times(emissive.red, red));
  colors.green = plus(colors.green, times(emissive.green, green));
  colors.blue = plus(colors.blue, times(emissive.blue, blue));
}

function display(): v128 {
  const alpha = isTranslucent ? rounded(scaled(within(0, 1, colors.alpha), 255)) : i32x4.splat(255);
  return v128.or(
    v128.or(linearToByte(colors.red), i32x4.shl(linearToByte(colors.green), 8)),
    v128.or(i32x4.shl(linearToByte(colors.blue), 16), i32x4.shl(alpha, 24)),
  );
}
