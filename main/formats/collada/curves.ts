import { keyAt } from '../../geometry/keyframes.ts';
import { bezier, bezierParameter } from '../bezier.ts';
import type { XmlElement } from '../xml/element.ts';
import type { Collada } from './document.ts';
import { readInput, readNames, type Source } from './sources.ts';

/** The keys of one sampler, with `width` values to each. */
export interface Curve {
  times: Float32Array;
  values: Float32Array;
  width: number;
  /** How each key leads to the next. */
  modes: string[];
  inTangents: Source | undefined;
  outTangents: Source | undefined;
}

/** Gives nothing for keys that are corrupt. */
export function readCurve(collada: Collada, sampler: XmlElement): Curve | undefined {
  const [input, output, inTangents, outTangents] = [
    'INPUT',
    'OUTPUT',
    'IN_TANGENT',
    'OUT_TANGENT',
  ].map((semantic) => readInput(collada, sampler, semantic));
  if (!input || !output) return undefined;
  const [times, values] = [input.values, output.values];
  const width = values.length / times.length;
  const isSound =
    Number.isInteger(width) &&
    width > 0 &&
    values.every(Number.isFinite) &&
    times.every((time, key) => Number.isFinite(time) && !(time < times[key - 1]));
  const modes = readNames(collada, sampler, 'INTERPOLATION');
  return isSound ? { times, values, width, modes, inTangents, outTangents } : undefined;
}

export function modeAt({ modes }: Curve, key: number): string {
  return modes.at(key) ?? modes.at(0) ?? 'LINEAR';
}

export function isCurved(curve: Curve, key: number): boolean {
  return ['BEZIER', 'HERMITE'].includes(modeAt(curve, key)) && curve.outTangents !== undefined;
}

/** Before the first key and after the last, it holds. */
export function valuesAt(curve: Curve, time: number): number[] {
  const { times, values, width } = curve;
  const key = keyAt(curve.times, time);
  const from: number[] = [];
  for (let i = 0; i < width; i++) from.push(values[key * width + i]);
  if (time <= times[key] || key === times.length - 1 || modeAt(curve, key) === 'STEP') return from;
  const progress = (time - times[key]) / (times[key + 1] - times[key]);
  return from.map((start, i) => {
    const end = values[(key + 1) * width + i];
    const curved = isCurved(curve, key) ? curvedValue(curve, key, i, progress) : NaN;
    return Number.isFinite(curved) ? curved : start + (end - start) * progress;
  });
}

/** A tangent is a time and a value, or in files of version 1.4.0 only a value. */
function curvedValue(curve: Curve, key: number, component: number, progress: number): number {
  const { times, values, width } = curve;
  const isHermite = modeAt(curve, key) === 'HERMITE';
  const handle = (tangents: Source | undefined, at: number, side: 1 | -1): [number, number] => {
    const size = (tangents?.values.length ?? 0) / values.length;
    const first = (at * width + component) * size;
    const [time, value] = [
      tangents?.values[first] ?? NaN,
      tangents?.values[first + size - 1] ?? NaN,
    ];
    const span = times[key + 1] - times[key];
    const handleTime = isHermite ? times[at] + (side * time) / 3 : time;
    const fraction = size === 2 ? (handleTime - times[key]) / span : 0.5 - side / 6;
    const height = isHermite ? values[at * width + component] + (side * value) / 3 : value;
    return [Math.min(1, Math.max(0, fraction)), height];
  };
  const [leaveTime, leave] = handle(curve.outTangents, key, 1);
  const [arriveTime, arrive] = handle(curve.inTangents, key + 1, -1);

  // Time is itself a cubic of the curve's parameter.
  const s = bezierParameter(leaveTime, arriveTime, progress);
  const [start, end] = [key, key + 1].map((at) => values[at * width + component]);
  return bezier(start, leave, arrive, end, s);
}
