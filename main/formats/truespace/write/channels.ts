import type { Vec3 } from '../../../../shared/model.ts';
import {
  fields,
  float,
  floats,
  hexShort,
  long,
  perEncoding,
  short,
  string,
  type Field,
} from './fields.ts';
import { draft, type Draft } from './file.ts';

export interface Key {
  frame: number;
  /** Relative to the saved pose: an offset, a size, or a quaternion with w first. */
  value: number[];
  /** Tension, continuity and bias. One key with them makes the whole channel a spline. */
  spline?: Vec3;
}

export interface ChannelOptions {
  type: 'Move' | 'Rotate' | 'Scale' | 'Vertex';
  name?: string;
  vertex?: number;
  keys: Key[];
}

export function channel({ type, name = 'Global', vertex = 0, keys }: ChannelOptions): Draft {
  const isSpline = keys.some((key) => key.spline);
  const keyFields = keys.map(({ frame, value, spline: [t, c, b] = [0, 0, 0] }) => [
    fields`\ntime ${float(frame)} acc ${float(0)}`,
    isSpline ? fields` t ${float(t)} c ${float(c)} b ${float(b)}` : [],
    keyValue(type, value),
  ]);
  return draft('Chan', 9, [
    fields`\nName ${string(name)}\ntype ${string(type)}`,
    type === 'Vertex' ? fields`\nvertex ${long(vertex)}` : [],
    fields`\nflags ${hexShort(Number(isSpline))} frames ${short(keys.length)}${keyFields}`,
  ]);
}

function keyValue(type: ChannelOptions['type'], value: number[]): Field {
  if (type === 'Rotate') return fields` orientation ${floats(value)}`;
  if (type !== 'Scale') return fields` position ${floats(value)}`;
  const [x, y, z] = value;
  return perEncoding(fields` size ${floats(value)}`, floats([x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0]));
}
