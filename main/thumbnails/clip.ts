import type { Batch } from './projection.ts';

const CORNERS = { points: 1, lines: 2, triangles: 3 };

/** Cuts away all of a batch, still in the camera's space, whose z is above the limit. */
export function clipNear(batch: Batch, limit: number): Batch {
  const { points, indices } = batch;
  const beyond = (vertex: number): number => limit - points[vertex * 3 + 2];
  if (indices.every((vertex) => beyond(vertex) >= 0)) return batch;

  const corners = CORNERS[batch.topology];
  const vertices = points.length / 3;
  /** The two ends of each edge that is cut. Each cut is a new vertex. */
  const cuts: number[] = [];
  const kept: number[] = [];
  const outline: number[] = [];
  for (let first = 0; first + corners <= indices.length; first += corners) {
    outline.length = 0;
    for (let i = 0; i < corners; i++) {
      const from = indices[first + i];
      const to = indices[first + ((i + 1) % corners)];
      if (beyond(from) >= 0) outline.push(from);
      const isEdge = corners === 3 || i === 0;
      if (isEdge && beyond(from) >= 0 !== beyond(to) >= 0) {
        outline.push(vertices + cuts.length / 2);
        cuts.push(from, to);
      }
    }
    if (outline.length === 4) outline.splice(3, 0, outline[0], outline[2]);
    kept.push(...outline);
  }

  const withCuts = (values: Float32Array): Float32Array => {
    const width = values.length / vertices;
    const all = new Float32Array(values.length + (cuts.length / 2) * width);
    all.set(values);
    for (let cut = 0, at = values.length; cut < cuts.length; cut += 2) {
      const [from, to] = [cuts[cut], cuts[cut + 1]];
      const share = beyond(from) / (beyond(from) - beyond(to));
      for (let c = 0; c < width; c++)
        all[at++] = values[from * width + c] * (1 - share) + values[to * width + c] * share;
    }
    return all;
  };
  return {
    ...batch,
    indices: Uint32Array.from(kept),
    points: withCuts(points),
    normals: batch.normals && withCuts(batch.normals),
    uvs: batch.uvs && withCuts(batch.uvs),
    uvs2: batch.uvs2 && withCuts(batch.uvs2),
    colors: batch.colors && withCuts(batch.colors),
  };
}
