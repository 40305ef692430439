// The preview has the same formula as a shader, in renderer/preview/studio.ts.
import { STUDIO } from '../../shared/studio.ts';
import type { Lens } from './projection.ts';

const { room } = STUDIO;
const KEY = STUDIO.lamps[0].direction;

/** How bright the studio is in a mirror at this pixel, whose unit normal is x, y, z. */
export function mirroredLight(
  lens: Lens,
  across: number,
  down: number,
  x: number,
  y: number,
  z: number,
  roughness: number,
): number {
  let rayX = (across - lens.x) / lens.focalLength;
  let rayY = (lens.y - down) / lens.focalLength;
  const scale = 1 / Math.sqrt(rayX * rayX + rayY * rayY + 1);
  const bounce = 2 * (rayX * x + rayY * y - z);
  rayX = (rayX - bounce * x) * scale;
  rayY = (rayY - bounce * y) * scale;
  const rayZ = (-1 - bounce * z) * scale;

  const blur = room.leastBlur + roughness;
  const height = rayX * room.up[0] + rayY * room.up[1] + rayZ * room.up[2];
  const toKey = rayX * KEY[0] + rayY * KEY[1] + rayZ * KEY[2];
  const walls = room.floor + (room.sky - room.floor) * edge(height, blur);
  return walls * (1 - room.leftward * rayX) + room.softBox * edge(toKey - room.softBoxEdge, blur);
}

/** Rises smoothly from 0 to 1 as the value passes zero. */
function edge(value: number, blur: number): number {
  const share = Math.min(1, Math.max(0, (value + blur) / (2 * blur)));
  return share * share * (3 - 2 * share);
}
