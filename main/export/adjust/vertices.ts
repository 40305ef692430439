import type { Primitive } from '../../scene/scene.ts';

type Values = Float32Array | Uint32Array | Uint16Array;

/** The primitive drawn by other indices, with just the vertices that they use, in that order. */
export function withIndices(primitive: Primitive, oldIndices: Uint32Array): Primitive {
  const vertexCount = primitive.positions.length / 3;
  const renumbered = new Int32Array(vertexCount).fill(-1);
  const kept = new Uint32Array(vertexCount);
  let keptCount = 0;
  const indices = oldIndices.map((vertex) => {
    if (renumbered[vertex] < 0) kept[(renumbered[vertex] = keptCount++)] = vertex;
    return renumbered[vertex];
  });

  const pick = <T extends Values>(values: T): T => {
    const width = values.length / vertexCount;
    const picked = values.slice(0, keptCount * width) as T;
    for (let vertex = 0, to = 0; vertex < keptCount; vertex++) {
      for (let i = 0; i < width; i++) picked[to++] = values[kept[vertex] * width + i];
    }
    return picked;
  };
  const { positions, normals, uvs, uvs2, colors, influences, sourceCorners, targets } = primitive;
  return {
    ...primitive,
    indices,
    positions: pick(positions),
    normals: normals && pick(normals),
    uvs: uvs && pick(uvs),
    uvs2: uvs2 && pick(uvs2),
    colors: colors && pick(colors),
    influences: influences && {
      joints: pick(influences.joints),
      weights: pick(influences.weights),
    },
    sourceCorners: pick(sourceCorners),
    targets: targets.map((target) => ({
      name: target.name,
      positions: pick(target.positions),
      normals: target.normals && pick(target.normals),
    })),
  };
}
