import { VitrineError } from '../../../shared/problem.ts';
import type { Buffers } from './buffers.ts';
import { itemAt, type Gltf, type GltfAccessor } from './schema.ts';

/** Each type of number, with the one that stands for 1 when it is normalised. */
const COMPONENTS = {
  5120: { Numbers: Int8Array, one: 127 },
  5121: { Numbers: Uint8Array, one: 255 },
  5122: { Numbers: Int16Array, one: 32_767 },
  5123: { Numbers: Uint16Array, one: 65_535 },
  5124: { Numbers: Int32Array, one: 1 },
  5125: { Numbers: Uint32Array, one: 1 },
  5126: { Numbers: Float32Array, one: 1 },
  5130: { Numbers: Float64Array, one: 1 },
} as const;

const WIDTHS = new Map(Object.entries({ SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }));

type Component = (typeof COMPONENTS)[keyof typeof COMPONENTS];
export type Numbers = InstanceType<Component['Numbers']>;
type Place = Pick<GltfAccessor, 'byteOffset' | 'componentType' | 'count'> & { bufferView: number };

/** Turns accessors into packed arrays. One that is not whole throws, with the cause as a phrase. */
export class Accessors {
  private readonly gltf: Gltf;
  private readonly buffers: Buffers;
  /** The accessors whose numbers came out of a compressed mesh. */
  readonly unpacked = new Map<number, Numbers>();

  constructor(gltf: Gltf, buffers: Buffers) {
    this.gltf = gltf;
    this.buffers = buffers;
  }

  widthOf(index: number): number {
    return WIDTHS.get(itemAt(this.gltf.accessors, index, 'accessor').type) ?? 0;
  }

  countOf(index: number): number {
    return itemAt(this.gltf.accessors, index, 'accessor').count;
  }

  typeOf(index: number): Component['Numbers'] {
    return componentOf(itemAt(this.gltf.accessors, index, 'accessor').componentType).Numbers;
  }

  floats(index: number, width: number): Float32Array {
    const numbers = this.numbers(index, width);
    const floats = numbers instanceof Float32Array ? numbers : new Float32Array(numbers);
    const { normalized, componentType } = this.gltf.accessors[index];
    const { one } = componentOf(componentType);
    return normalized && one > 1 ? floats.map((value) => Math.max(-1, value / one)) : floats;
  }

  numbers(index: number, width: number): Numbers {
    const accessor = itemAt(this.gltf.accessors, index, 'accessor');
    const { bufferView, componentType, count, sparse } = accessor;
    if (this.widthOf(index) !== width) throw damage(`accessor ${index} has the wrong type`);
    const unpacked = this.unpacked.get(index);
    if (unpacked) return unpacked;

    const { Numbers } = componentOf(componentType);
    const numbers =
      bufferView === undefined
        ? new Numbers(this.buffers.allowance.spend(count * width * 4) / 4)
        : this.copy({ ...accessor, bufferView }, width, index);
    if (!sparse) return numbers;

    const places = this.copy({ ...sparse.indices, count: sparse.count }, 1, index);
    const values = this.copy(
      { ...sparse.values, componentType, count: sparse.count },
      width,
      index,
    );
    for (let at = 0; at < values.length; at++) {
      numbers[places[Math.floor(at / width)] * width + (at % width)] = values[at];
    }
    return numbers;
  }

  private copy(place: Place, width: number, index: number): Numbers {
    const { bufferView, byteOffset, componentType, count } = place;
    const { Numbers } = componentOf(componentType);
    const source = this.buffers.view(bufferView).subarray(byteOffset);
    const size = width * Numbers.BYTES_PER_ELEMENT;
    const stride = Math.max(size, this.gltf.bufferViews[bufferView].byteStride);
    if (count > 0 && (count - 1) * stride + size > source.length) {
      throw damage(`accessor ${index} runs past the end of its data`);
    }

    const bytes = new Uint8Array(this.buffers.allowance.spend(count * size));
    if (stride === size) bytes.set(source.subarray(0, bytes.length));
    for (let to = 0, from = 0; stride > size && to < bytes.length; from += stride - size) {
      for (const end = to + size; to < end;) bytes[to++] = source[from++];
    }
    return new Numbers(bytes.buffer);
  }
}

function componentOf(type: number): Component {
  if (type in COMPONENTS) return COMPONENTS[type as keyof typeof COMPONENTS];
  throw damage(`${type} is no type of number`);
}

function damage(cause: string): VitrineError {
  return new VitrineError('damaged', cause);
}
