import type { XmlElement } from '../xml/element.ts';
import { floatsOf, wordsOf } from '../xml/numbers.ts';
import type { Collada } from './document.ts';

/** A source's numbers without gaps: `width` for each of `count` entries. */
export interface Source {
  values: Float32Array;
  width: number;
  count: number;
}

export function inputOf(owner: XmlElement | undefined, semantic: string): XmlElement | undefined {
  return owner?.all('input').find(({ attributes }) => attributes.semantic === semantic);
}

export function sourceOf(collada: Collada, input: XmlElement | undefined): XmlElement | undefined {
  return input && collada.findNear('source', input.attributes.source, input.parent?.parent);
}

/** The counts that a file states are often wrong, so none is believed beyond the numbers. */
export function readSource(collada: Collada, source: XmlElement, usualWidth = 1): Source {
  const accessor = source.child('technique_common', 'accessor');
  const array =
    source.child('float_array') ??
    source.child('int_array') ??
    collada.find('float_array', accessor?.attributes.source);
  const all = floatsOf(array?.text ?? '');
  const params = accessor?.all('param') ?? [];
  const described = params.reduce((sum, it) => sum + widthOf(it), 0);
  const stride = countIn(accessor, 'stride') || described || usualWidth;
  const offset = countIn(accessor, 'offset');
  const columns = columnsOf(params, stride, all.length);
  const width = columns.length;
  const count = Math.max(
    0,
    Math.floor((all.length - offset - columns[width - 1] - 1) / stride) + 1,
  );
  if (width === stride) {
    return { values: all.subarray(offset, offset + count * width), width, count };
  }
  const values = new Float32Array(count * width);
  for (let at = 0; at < values.length; at++) {
    values[at] = all[offset + Math.floor(at / width) * stride + columns[at % width]];
  }
  return { values, width, count };
}

export function readInput(
  collada: Collada,
  owner: XmlElement | undefined,
  semantic: string,
): Source | undefined {
  const source = sourceOf(collada, inputOf(owner, semantic));
  return source && readSource(collada, source);
}

export function readNames(
  collada: Collada,
  owner: XmlElement | undefined,
  semantic: string,
): string[] {
  const source = sourceOf(collada, inputOf(owner, semantic));
  return wordsOf(source?.children.find(({ name }) => name.endsWith('_array'))?.text);
}

/** Zero for anything but a whole number that is positive. */
export function countIn(element: XmlElement | undefined, attribute: string): number {
  const value = Number(element?.attributes[attribute]);
  return Number.isSafeInteger(value) && value > 0 ? value : 0;
}

function widthOf({ attributes }: XmlElement): number {
  const [, rows = 1, columns = 1] = /^float([2-4])(?:x([2-4]))?$/.exec(attributes.type ?? '') ?? [];
  return Number(rows) * Number(columns);
}

/** Among parameters that have names, one without is a gap. */
function columnsOf(params: XmlElement[], stride: number, available: number): number[] {
  const named = params.flatMap(({ attributes }, column) => (attributes.name ? column : []));
  const hasGaps = named.length > 0 && named.length < params.length && params.length <= stride;
  if (hasGaps) return named;
  return Array.from({ length: Math.min(stride, available + 1) }, (_, column) => column);
}
