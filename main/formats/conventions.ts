import type { Aim, Axis, Conventions } from '../../shared/model.ts';

/** Where the lights and cameras of most formats point before they are turned. */
export const ALONG_MINUS_Z: Aim = { forward: [0, 0, -1], up: [0, 1, 0] };

/** What most formats have in common. */
export function usualConventions(up: Axis, metresPerUnit: number | null): Conventions {
  return {
    up,
    front: up === 'z' ? [0, -1, 0] : [0, 0, 1],
    handedness: 'right',
    winding: 'counter-clockwise',
    uvOrigin: 'bottom',
    colorSpace: 'srgb',
    metresPerUnit,
  };
}
