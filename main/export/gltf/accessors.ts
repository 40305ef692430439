import type { GLTF } from '@gltf-transform/core';
import { padded } from './asset.ts';

const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const COMPONENT_TYPES = { Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 } as const;
const TARGETS = { vertices: 34962, indices: 34963 };
/** A smaller mesh would save little, and plain arrays suit the most programs. */
const LEAST_SPARSE_VERTICES = 1000;

type AccessorType = keyof typeof WIDTHS;
type Values = Float32Array | Uint32Array | Uint16Array;

/** Lays arrays end to end as one buffer, without copying them. Each has a view of its own. */
export class Accessors {
  readonly accessors: GLTF.IAccessor[] = [];
  readonly views: GLTF.IBufferView[] = [];
  readonly pieces: Uint8Array[] = [];
  byteLength = 0;

  add(type: AccessorType, values: Values, target?: keyof typeof TARGETS): number {
    return this.describe(type, values, { bufferView: this.addView(values, target) });
  }

  /** Positions and times must state their range. */
  addWithRange(type: AccessorType, values: Float32Array, target?: keyof typeof TARGETS): number {
    const bufferView = this.addView(values, target);
    return this.describe(type, values, { bufferView, ...rangeOf(values, WIDTHS[type]) });
  }

  /** A morph of a face leaves most of the body alone, and then only what it moves is stored. */
  addOffsets(offsets: Float32Array): number {
    const moved = fewMovedBy(offsets);
    if (!moved) return this.addWithRange('VEC3', offsets, 'vertices');
    const values = new Float32Array(moved.length * 3);
    moved.forEach((vertex, at) => values.set(offsets.subarray(vertex * 3, vertex * 3 + 3), at * 3));
    // VTK's reader crashes unless both offsets are stated.
    const placed = (it: Values): GLTF.IAccessorSparseValues => ({
      bufferView: this.addView(it),
      byteOffset: 0,
    });
    const indices = { ...placed(moved), componentType: COMPONENT_TYPES.Uint32Array };
    const sparse = { count: moved.length, indices, values: placed(values) };
    return this.describe('VEC3', offsets, { sparse, ...rangeOf(offsets, 3) });
  }

  private addView(
    { buffer, byteOffset, byteLength }: Values,
    target?: keyof typeof TARGETS,
  ): number {
    this.pieces.push(new Uint8Array(buffer, byteOffset, byteLength));
    this.views.push({
      buffer: 0,
      byteOffset: this.byteLength,
      byteLength,
      target: target && TARGETS[target],
    });
    this.byteLength += padded(byteLength);
    return this.views.length - 1;
  }

  private describe(type: AccessorType, values: Values, rest: Partial<GLTF.IAccessor>): number {
    const componentType = COMPONENT_TYPES[values[Symbol.toStringTag]];
    const count = values.length / WIDTHS[type];
    return this.accessors.push({ type, componentType, count, ...rest }) - 1;
  }
}

function rangeOf(values: Float32Array, width: number): { min: number[]; max: number[] } {
  const [min, max]: number[][] = [[], []];
  for (let axis = 0; axis < width; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < values.length; at += width) {
      if (values[at] < low) low = values[at];
      if (values[at] > high) high = values[at];
    }
    min.push(low);
    max.push(high);
  }
  return { min, max };
}

/** The vertices that move, unless they are too many to be worth listing. glTF wants at least one. */
function fewMovedBy(offsets: Float32Array): Uint32Array | undefined {
  const count = offsets.length / 3;
  if (count < LEAST_SPARSE_VERTICES) return undefined;
  const moved: number[] = [];
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
    if (offsets[at] === 0 && offsets[at + 1] === 0 && offsets[at + 2] === 0) continue;
    if (moved.push(vertex) > count / 2) return undefined;
  }
  return Uint32Array.from(moved.length > 0 ? moved : [0]);
}
