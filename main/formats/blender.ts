// What Blender's exporters have in common, whatever the format.
import type { Model } from '../../shared/model.ts';
import { srgbToLinear } from '../images/srgb.ts';

/** From the name that a file gives for its maker. Zero for another program. */
export function blenderVersion(maker: string): number {
  return Number(/^(?:Created (?:by|in) )?Blender\b\D{0,40}(\d+\.\d+)/.exec(maker)?.[1] ?? 0);
}

/** The first version whose colours are linear, and whose exporters were written anew. */
export const MODERN_BLENDER = 2.5;

/**
 * Blender writes the colours of materials and lights linear, where other programs write sRGB. Those
 * of vertices are sRGB even so, and a Model has one colour space.
 */
export function useBlenderColors({ conventions, meshes }: Model): void {
  conventions.colorSpace = 'linear';
  for (const values of new Set(meshes.map(({ colors }) => colors?.values))) {
    for (let at = 0; values && at < values.length; at++) {
      if (at % 4 !== 3) values[at] = srgbToLinear(values[at]);
    }
  }
}
