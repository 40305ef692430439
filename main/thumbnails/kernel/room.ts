// The preview has the same formula as a shader, in renderer/preview/studio.ts.
import {
  all,
  divided,
  dot,
  lengthOf,
  minus,
  mixed,
  plus,
  scaled,
  squared,
  times,
  within,
  Lanes,
} from './lanes';
import * as studio from './studio';

let lensX: f32 = 0;
let lensY: f32 = 0;
let perPixel: f32 = 0;

export function setLens(x: f32, y: f32, focalLength: f32): void {
  lensX = x;
  lensY = y;
  perPixel = 1 / focalLength;
}

/** How bright the studio is in mirrors at these places, whose unit normals are x, y, z. */
export function mirroredLight(
  across: Lanes,
  down: Lanes,
  x: Lanes,
  y: Lanes,
  z: Lanes,
  roughness: Lanes,
): Lanes {
  const lookX = scaled(minus(across, all(lensX)), perPixel);
  const lookY = scaled(minus(all(lensY), down), perPixel);
  const scale = divided(all(1), lengthOf(lookX, lookY, all(1)));
  const bounce = scaled(minus(plus(times(lookX, x), times(lookY, y)), z), 2);
  const rayX = times(minus(lookX, times(bounce, x)), scale);
  const rayY = times(minus(lookY, times(bounce, y)), scale);
  const rayZ = times(minus(all(-1), times(bounce, z)), scale);

  const blur = plus(roughness, all(studio.leastBlur));
  const height = dot(rayX, rayY, rayZ, studio.roomUpX, studio.roomUpY, studio.roomUpZ);
  const toKey = dot(rayX, rayY, rayZ, studio.keyX, studio.keyY, studio.keyZ);
  const walls = mixed(all(studio.roomFloor), all(studio.roomSky), edge(height, blur));
  const softBox = scaled(edge(minus(toKey, all(studio.softBoxEdge)), blur), studio.softBox);
  return plus(times(walls, minus(all(1), scaled(rayX, studio.leftward))), softBox);
}

/** Rises smoothly from 0 to 1 as the value passes zero. */
function edge(value: Lanes, blur: Lanes): Lanes {
  const share = within(0, 1, divided(plus(value, blur), scaled(blur, 2)));
  return times(squared(share), minus(all(3), scaled(share, 2)));
}
