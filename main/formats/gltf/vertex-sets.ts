import { checkLimit } from '../../../shared/check-limit.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { once } from '../../../shared/once.ts';
import { Subset, valuesOf } from '../../geometry/subset.ts';
import { checkTriangleCount } from '../model-builder.ts';
import type { Accessors } from './accessors.ts';
import type { Gltf, GltfPrimitive } from './schema.ts';
import { readVertices, type Vertices } from './vertices.ts';

/** The vertices that several meshes draw from. */
interface Pool {
  vertices: Vertices;
  subset: Subset;
}

/**
 * Reads each set of vertices once. CAD programs put a whole assembly's in one set, and each of its
 * thousands of meshes must then take only its own.
 */
export class VertexSets {
  private readonly accessors: Accessors;
  private readonly pooledKeys = new Set<string>();
  private readonly pools = new Map<string, Pool>();
  /** A few accessors that are named over and over could otherwise fill any memory. */
  private corners = 0;
  private morphBytes = 0;

  constructor({ meshes }: Gltf, accessors: Accessors) {
    this.accessors = accessors;
    const seen = new Set<string>();
    for (const { primitives } of meshes) {
      for (const key of new Set(primitives.filter((it) => it.indices !== undefined).map(keyOf))) {
        (seen.has(key) ? this.pooledKeys : seen).add(key);
      }
    }
  }

  /** `own` holds the sets of one mesh, whose primitives often differ only in their indices. */
  of(primitive: GltfPrimitive, own: Map<string, Vertices>, morphCount: number): Vertices {
    const key = keyOf(primitive);
    const read = (): Vertices => {
      const count = this.accessors.countOf(primitive.attributes.POSITION);
      this.spend(0, count * morphCount);
      return readVertices(this.accessors, primitive);
    };
    if (!this.pooledKeys.has(key)) return once(own, key, read);
    return once(this.pools, key, () => {
      const vertices = read();
      return { vertices, subset: new Subset(vertices.positions.length / 3) };
    }).vertices;
  }

  /** The vertices that a mesh is to hold for the corners, which are renumbered in place to suit. */
  usedBy(primitive: GltfPrimitive, all: Vertices, corners: Uint32Array): Vertices {
    this.spend(corners.length, 0);
    const subset = this.pools.get(keyOf(primitive))?.subset;
    if (!subset) return all;
    const items = subset.pick([new Int32Array(corners.buffer, corners.byteOffset, corners.length)]);
    this.spend(0, items.length * all.targets.length);
    return picked(all, items);
  }

  private spend(corners: number, morphedVertices: number): void {
    this.corners += corners;
    this.morphBytes += morphedVertices * 12;
    checkTriangleCount(this.corners / 3);
    checkLimit(this.morphBytes, LIMITS.fileBytes, 'bytes of morph targets');
  }
}

function keyOf({ attributes, targets }: GltfPrimitive): string {
  return JSON.stringify([attributes, targets]);
}

function picked(all: Vertices, items: Int32Array): Vertices {
  const pick = (values: Float32Array | undefined, width: number): Float32Array | undefined =>
    values && valuesOf(items, values, width);
  const { influences } = all;
  return {
    positions: valuesOf(items, all.positions, 3),
    normals: pick(all.normals, 3),
    uvs: pick(all.uvs, 2),
    uvs2: pick(all.uvs2, 2),
    colors: pick(all.colors, 4),
    influences: influences && {
      joints: new Uint16Array(valuesOf(items, influences.joints, 4)),
      weights: valuesOf(items, influences.weights, 4),
    },
    targets: all.targets.map(({ positions, normals }) => ({
      positions: pick(positions, 3),
      normals: pick(normals, 3),
    })),
  };
}
