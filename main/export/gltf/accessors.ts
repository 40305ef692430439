import type { GLTF } from '@gltf-transform/core';
import { padded } from './asset.ts';

const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const COMPONENT_TYPES = { Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 } as const;
const TARGETS = { vertices: 34962, indices: 34963 };

type AccessorType = keyof typeof WIDTHS;
type Values = Float32Array | Uint32Array | Uint16Array;

/** Lays arrays end to end as one buffer, without copying them. Each has a view of its own. */
export class Accessors {
  readonly accessors: GLTF.IAccessor[] = [];
  readonly views: GLTF.IBufferView[] = [];
  readonly pieces: Uint8Array[] = [];
  byteLength = 0;

  add(type: AccessorType, values: Values, target?: keyof typeof TARGETS): number {
    const { buffer, byteOffset, byteLength } = values;
    this.pieces.push(new Uint8Array(buffer, byteOffset, byteLength));
    this.views.push({
      buffer: 0,
      byteOffset: this.byteLength,
      byteLength,
      target: target && TARGETS[target],
    });
    this.byteLength += padded(byteLength);
    this.accessors.push({
      type,
      componentType: COMPONENT_TYPES[values[Symbol.toStringTag]],
      count: values.length / WIDTHS[type],
      bufferView: this.views.length - 1,
    });
    return this.accessors.length - 1;
  }

  /** Positions and times must state their range. */
  addWithRange(type: AccessorType, values: Float32Array, target?: keyof typeof TARGETS): number {
    const index = this.add(type, values, target);
    const width = WIDTHS[type];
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
    Object.assign(this.accessors[index], { min, max });
    return index;
  }
}
