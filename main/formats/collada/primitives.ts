import { concatenate } from '../../../shared/concatenate.ts';
import type { XmlElement } from '../xml/element.ts';
import { integersOf } from '../xml/numbers.ts';
import { countIn } from './sources.ts';

/** The faces or lines of one element, as runs of corners. A line is a run of two. */
export interface Primitive {
  element: XmlElement;
  isLines: boolean;
  /** `stride` numbers for each corner: one for each offset that the inputs have. */
  indices: Int32Array;
  stride: number;
  /** The number of corners in each run. A hole's is negative, and it follows its face. */
  sizes: Int32Array;
  /** Whether the indices run out before the faces that were promised do. */
  isShort: boolean;
}

type Runs = Pick<Primitive, 'indices' | 'sizes' | 'isShort'>;

export function readPrimitive(element: XmlElement): Primitive | undefined {
  const stride =
    element.all('input').reduce((most, it) => Math.max(most, countIn(it, 'offset')), 0) + 1;
  const runs = runsOf(element, stride);
  return runs && { element, isLines: element.name.startsWith('line'), stride, ...runs };
}

function runsOf(element: XmlElement, stride: number): Runs | undefined {
  const listOf = ({ text }: XmlElement): Int32Array => {
    const indices = integersOf(text);
    return indices.subarray(0, indices.length - (indices.length % stride));
  };
  const lists = (): Int32Array[] => element.all('p').map(listOf);
  const even = (indices: Int32Array, size: number, promised = 0): Runs => {
    const sizes = new Int32Array(Math.floor(indices.length / stride / size)).fill(size);
    // Some exporters count the corners or the indices, and not the faces.
    const isMiscounted = [indices.length / stride, indices.length].includes(promised);
    return { indices, sizes, isShort: sizes.length < promised && !isMiscounted };
  };
  const unrolled = (size: number, cornerOf: (run: number, corner: number) => number): Runs =>
    even(joined(lists().map((list) => unroll(list, stride, size, cornerOf))), size);

  switch (element.name) {
    case 'triangles':
      return even(joined(lists()), 3, countIn(element, 'count'));
    case 'lines':
      return even(joined(lists()), 2);
    case 'linestrips':
      return unrolled(2, (line, corner) => line + corner);
    case 'trifans':
      return unrolled(3, (triangle, corner) => (corner === 0 ? 0 : triangle + corner));
    case 'tristrips':
      // Every other triangle of a strip runs backwards.
      return unrolled(3, (triangle, corner) => triangle + (triangle % 2 ? 2 - corner : corner));
    case 'polylist': {
      const vcount = element.child('vcount');
      const indices = joined(lists());
      return vcount ? wholeFaces(indices, stride, integersOf(vcount.text)) : even(indices, 3);
    }
    case 'polygons': {
      const rings = element.children.flatMap(ringsIn);
      const ringLists = rings.map(listOf);
      const sizes = Int32Array.from(
        ringLists,
        ({ length }, ring) => (length / stride) * (rings[ring].name === 'h' ? -1 : 1),
      );
      return { indices: joined(ringLists), sizes, isShort: false };
    }
  }
  return undefined;
}

/** A `<p>` is one ring, and a `<ph>` is one with holes. */
function ringsIn(polygon: XmlElement): XmlElement[] {
  if (polygon.name === 'p') return [polygon];
  const outlines = polygon.name === 'ph' ? polygon.all('p') : [];
  return outlines.length > 0 ? [...outlines, ...polygon.all('h')] : [];
}

/** As many of the faces as the indices hold. */
function wholeFaces(indices: Int32Array, stride: number, sizes: Int32Array): Runs {
  let whole = 0;
  for (let left = indices.length / stride; sizes[whole] >= 0 && sizes[whole] <= left; whole++) {
    left -= sizes[whole];
  }
  return { indices, sizes: sizes.subarray(0, whole), isShort: whole < sizes.length };
}

/** Gives each triangle or line of a strip or fan its own corners. */
function unroll(
  list: Int32Array,
  stride: number,
  size: number,
  cornerOf: (run: number, corner: number) => number,
): Int32Array {
  const runs = Math.max(0, list.length / stride - size + 1);
  const indices = new Int32Array(runs * size * stride);
  for (let corner = 0; corner < runs * size; corner++) {
    const from = cornerOf(Math.floor(corner / size), corner % size) * stride;
    for (let i = 0; i < stride; i++) indices[corner * stride + i] = list[from + i];
  }
  return indices;
}

function joined(lists: Int32Array[]): Int32Array {
  return concatenate<Int32Array>(Int32Array, lists);
}
