import type { Mesh, Part } from '../../shared/model.ts';
import { isSoundVertex } from './polygon-mesh.ts';

/** Lines or points that are drawn alike. Nothing here has been checked yet. */
export interface LooseRun {
  topology: 'lines' | 'points';
  material: number | null;
  /** Two for each line, or one for each point. */
  vertices: Int32Array;
}

export interface LooseMesh {
  mesh: Mesh;
  /** Lines and points that were left out for naming a vertex that is absent or is not a number. */
  broken: number;
}

/** A mesh with a part for each run. The colours are RGBA, one for each vertex. */
export function looseMesh(
  positions: Float32Array,
  runs: LooseRun[],
  colors?: { values: Float32Array; paint: boolean },
): LooseMesh {
  const kept = new Uint32Array(runs.reduce((sum, run) => sum + run.vertices.length, 0));
  const parts: Part[] = [];
  let end = 0;
  let broken = 0;
  for (const { topology, material, vertices } of runs) {
    const start = end;
    const width = topology === 'lines' ? 2 : 1;
    for (let at = 0; at + width <= vertices.length; at += width) {
      const last = vertices[at + width - 1];
      if (isSoundVertex(positions, vertices[at]) && isSoundVertex(positions, last)) {
        kept[end] = vertices[at];
        end += width;
        kept[end - 1] = last;
      } else broken++;
    }
    const count = end - start;
    if (count > 0)
      parts.push({ material, doubleSided: true, creaseAngle: 0, topology, start, count });
  }
  const indices = kept.subarray(0, end);
  const mesh = { positions, indices, parts, ...(colors && { colors: { ...colors, indices } }) };
  return { mesh, broken };
}

/** 0, 1, 2 and so on. */
export function sequence(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}
