import { once } from '../../../shared/once.ts';
import type { CornerValues } from '../../geometry/polygon-mesh.ts';
import type { XmlElement } from '../xml/element.ts';
import type { Collada } from './document.ts';
import type { Primitive } from './primitives.ts';
import { countIn, inputOf, readSource, sourceOf, type Source } from './sources.ts';

/** An input of a primitive, or one of the mesh's `vertices`, which has the vertex's offset. */
export interface Input {
  element: XmlElement;
  offset: number;
  set: number;
}

/** By mesh, since one may have tens of thousands of primitives to look through. */
const vertexInputs = new WeakMap<XmlElement, XmlElement[]>();

/** In the order of their sets. */
export function inputsOf(primitive: XmlElement, semantic: string): Input[] {
  const vertex = inputOf(primitive, 'VERTEX');
  const mesh = vertex && primitive.parent;
  const shared = mesh ? once(vertexInputs, mesh, () => mesh.all('vertices', 'input')) : [];
  return [...primitive.all('input'), ...shared]
    .filter(({ attributes }) => attributes.semantic === semantic)
    .map((element) => ({
      element,
      offset: countIn(element.parent === primitive ? element : vertex, 'offset'),
      set: countIn(element, 'set'),
    }))
    .sort((a, b) => a.set - b.set);
}

function countCorners({ sizes }: Primitive): number {
  return sizes.reduce((sum, size) => sum + Math.abs(size), 0);
}

/** The index at one offset, for each corner. */
export function indicesAt(primitive: Primitive, offset: number): Int32Array {
  const { indices, stride } = primitive;
  const picked = new Int32Array(countCorners(primitive));
  for (let corner = 0; corner < picked.length; corner++) {
    picked[corner] = indices[corner * stride + offset];
  }
  return picked;
}

/**
 * One attribute for all of a mesh's primitives, each of which may have its own source or none.
 * The first value is `blank`, which is for the corners that have no other.
 */
export function cornerValues(
  collada: Collada,
  primitives: Primitive[],
  pick: (primitive: XmlElement) => Input | undefined,
  blank: number[],
): CornerValues | undefined {
  const sources = new Map<XmlElement, Source & { first: number }>();
  let count = 1;
  const uses = primitives.map(({ element }) => {
    const input = pick(element);
    const source = sourceOf(collada, input?.element);
    if (source && !sources.has(source)) {
      const read = readSource(collada, source, Math.min(3, blank.length));
      sources.set(source, { ...read, first: count });
      count += read.count;
    }
    return { offset: input?.offset ?? 0, source: source && sources.get(source) };
  });
  if (count === 1) return undefined;

  const values = new Float32Array(count * blank.length);
  values.set(blank);
  for (const source of sources.values()) {
    values.set(reshaped(source, blank, true), source.first * blank.length);
  }
  const indices = new Int32Array(primitives.reduce((sum, it) => sum + countCorners(it), 0));
  let corner = 0;
  uses.forEach(({ offset, source }, i) => {
    for (const index of indicesAt(primitives[i], offset)) {
      indices[corner++] = source && index >= 0 && index < source.count ? source.first + index : 0;
    }
  });
  return { values, indices };
}

/** With as many numbers in each entry as `blank` has, which fills in for those that it lacks. */
export function reshaped(source: Source, blank: number[], onlyFinite = false): Float32Array {
  const width = blank.length;
  const values = new Float32Array(source.count * width);
  for (let entry = 0; entry < source.count; entry++) {
    for (let i = 0; i < width; i++) {
      const value = i < source.width ? source.values[entry * source.width + i] : blank[i];
      values[entry * width + i] = onlyFinite && !Number.isFinite(value) ? blank[i] : value;
    }
  }
  return values;
}
