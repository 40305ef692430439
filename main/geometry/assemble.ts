// Turns each of the GPU's ways to list primitives into a plain list of them.
import type { Topology } from '../../shared/model.ts';

export interface Listing {
  topology: Topology;
  /** The indices that one primitive takes, its neighbours' included. */
  span: number;
  /** How far the next primitive starts from this one. In a strip, less than the span. */
  step: number;
  /** Which of the span are its own corners. */
  corners: number[];
}

/** In a strip, this index ends one run and starts another. */
export const RESTART = 0xffff_ffff;

export interface Assembly {
  corners: Uint32Array;
  /** Primitives that were left out for a vertex that is not sound, or for being unfinished. */
  broken: number;
}

export function assemble(
  { topology, span, step, corners: own }: Listing,
  indices: Uint32Array,
  isSound: (vertex: number) => boolean,
): Assembly {
  const isStrip = step < span;
  const isTriangleStrip = isStrip && topology === 'triangles';
  const corners = new Uint32Array(Math.floor(indices.length / step) * own.length);
  let length = 0;
  let broken = !isStrip && indices.length % span > 0 ? 1 : 0;

  for (const run of isStrip ? splitAtRestarts(indices) : [indices]) {
    for (let at = 0, isOdd = false; at + span <= run.length; at += step, isOdd = !isOdd) {
      let isWhole = true;
      for (let i = 0; i < own.length; i++) {
        corners[length + i] = run[at + own[i]];
        isWhole &&= isSound(corners[length + i]);
      }
      if (!isWhole) broken++;
      else if (!isTriangleStrip || orientStripTriangle(corners, length, isOdd))
        length += own.length;
    }
  }
  return { corners: corners.subarray(0, length), broken };
}

function* splitAtRestarts(indices: Uint32Array): Generator<Uint32Array> {
  let start = 0;
  for (let end; (end = indices.indexOf(RESTART, start)) >= 0; start = end + 1) {
    yield indices.subarray(start, end);
  }
  yield indices.subarray(start);
}

/** Turns every second triangle over. Gives false for one that only stitches two strips together. */
function orientStripTriangle(corners: Uint32Array, at: number, isOdd: boolean): boolean {
  const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]];
  if (isOdd) [corners[at], corners[at + 1]] = [b, a];
  return a !== b && b !== c && a !== c;
}
