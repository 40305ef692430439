import type { Morph } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import type { XmlElement } from '../xml/element.ts';
import { nameOf, type Collada } from './document.ts';
import { positionsOf } from './geometry.ts';
import { inputOf, readInput, readNames, sourceOf } from './sources.ts';

export interface Morphing {
  morphs: Morph[];
  weights: number[];
  /** What an animation names to change the weights. */
  weightSource: XmlElement | undefined;
}

export function readMorphing(collada: Collada, morph: XmlElement, base: Float32Array): Morphing {
  const targets = morph.child('targets');
  const isRelative = morph.attributes.method === 'RELATIVE';
  const unmoved = new Float32Array(base.length);
  const readTarget = (id: string): Morph => {
    const target = collada.require('geometry', id);
    const name = target ? nameOf(target) : id;
    const shape = target && positionsOf(collada, target);
    if (shape && shape.length !== base.length) {
      const message = `The morph "${name}" has other vertices than its mesh, and does nothing.`;
      collada.builder.warn('dropped', message);
    }
    // One that can't be used keeps its place, which the weights go by.
    const positions =
      shape?.length === base.length
        ? shape.map((value, at) => finite(isRelative ? value : value - base[at]))
        : unmoved;
    return { name, positions };
  };
  const read = new Map<string, Morph>();
  const ids = readNames(collada, targets, 'MORPH_TARGET');
  const morphs = ids.map((id) => once(read, id, () => readTarget(id)));
  const stated = readInput(collada, targets, 'MORPH_WEIGHT')?.values;
  return {
    morphs,
    weights: morphs.map((_, i) => finite(stated?.[i] ?? 0)),
    weightSource: sourceOf(collada, inputOf(targets, 'MORPH_WEIGHT')),
  };
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : 0;
}
