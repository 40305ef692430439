import { mat4, quat, vec3 } from 'gl-matrix';
import type { Model, Quat, Track, Vec3 } from '../../../shared/model.ts';
import type { Warning } from '../../../shared/problem.ts';
import { sampleKeyframes, sampleTimes, type Keyframes } from '../../geometry/keyframes.ts';
import { polylineMesh } from '../../geometry/polyline.ts';
import { identityMatrix, transformDirection, transformPoints } from '../../geometry/transforms.ts';
import { isModest, type ModelBuilder } from '../model-builder.ts';
import type { CaligariFile } from './caligari-file.ts';
import { channel, channelHead, usesSpline, type ChannelHead } from './chunks/channels.ts';
import { frameSettings } from './chunks/rendering.ts';
import type { PlacedNode } from './objects.ts';

const PLAYABLE = new Set(['Move', 'Rotate', 'Scale', 'Vertex']);
const FRAME_RATES: Record<number, number> = { 1: 25, 2: 30, 4: 24 };
/** Up to the spec's version, keys are relative to the saved pose. Later ones stand alone. */
const LAST_RELATIVE_VERSION = 9;

interface Channel {
  chunk: number;
  head: ChannelHead;
  target: PlacedNode;
}

/** Lists the animations, whose keys are decoded only on demand, and draws the paths. */
export function addAnimations(
  file: CaligariFile,
  builder: ModelBuilder,
  objects: Map<number, PlacedNode>,
): void {
  const { model } = builder;
  const byName = new Map<string, Channel[]>();
  const unplayed = new Set<string>();
  const warnNow = ({ code, message }: Warning): void => builder.warn(code, message);

  for (const chunk of file.all('Chan')) {
    const head = file.decode(chunk, channelHead);
    if (!head || head.keyCount < 1) continue;
    const target = objects.get(file.chunks[chunk].parent ?? -1);
    if (target && model.nodes[target.node].kind === 'curve') {
      // A path's keys are its shape, and not a motion of its own.
      const keys = head.type === 'Move' && decodeKeys(file, { chunk, head, target }, 30, warnNow);
      if (keys) drawPath(model, target.node, keys);
    } else if (target && PLAYABLE.has(head.type)) {
      const entry = { chunk, head, target };
      if (!byName.get(head.name)?.push(entry)) byName.set(head.name, [entry]);
    } else {
      if (head.keyCount > 1) unplayed.add(head.type);
      referToMaps(file, builder, chunk, head.type);
    }
  }
  for (const type of unplayed) builder.warn('dropped', `${type} animation is not played.`);

  for (const [name, channels] of byName) {
    if (channels.every(({ head }) => head.keyCount === 1)) continue;
    const decode = (warn: (warning: Warning) => void): Track[] => {
      const rate = frameRate(file);
      return channels.flatMap((entry) => {
        const keys = decodeKeys(file, entry, rate, warn);
        const isRelative = file.table.versions[entry.chunk] <= LAST_RELATIVE_VERSION;
        return (keys && toTrack(model, entry, keys, isRelative)) ?? [];
      });
    };
    model.animations.push({ name, channels: channels.length, decode });
  }
}

function referToMaps(file: CaligariFile, builder: ModelBuilder, chunk: number, type: string): void {
  if (type !== 'Background' && type !== 'GlobalEnv') return;
  for (const { map } of file.decode(chunk, channel)?.keys ?? []) {
    if (map) builder.addReference(map, type === 'Background' ? 'background' : 'environment');
  }
}

function frameRate(file: CaligariFile): number {
  const [options] = file.all('ROpt');
  const settings =
    options === undefined ? undefined : file.decode(options, frameSettings, () => {});
  return FRAME_RATES[settings?.baseFrameRate ?? 0] ?? 30;
}

function decodeKeys(
  file: CaligariFile,
  { chunk, head }: Channel,
  framesPerSecond: number,
  warn: (warning: Warning) => void,
): Keyframes | undefined {
  const onDamage = (message: string): void => warn({ code: 'damaged', message });
  const times: number[] = [];
  const values: number[] = [];
  const spline: number[] = [];
  for (const key of file.decode(chunk, channel, onDamage)?.keys ?? []) {
    const time = Math.fround((key.time ?? 0) / framesPerSecond);
    // Two keys on one frame can't both be shown.
    if (time <= (times.at(-1) ?? -Infinity)) continue;
    times.push(time);
    values.push(...(key.value ?? []));
    spline.push(...(key.spline ?? [0, 0, 0]));
  }
  if (![times, values, spline].every((numbers) => numbers.every(isModest))) {
    onDamage(`${file.describe(chunk)} has corrupt keys, and is left out.`);
    return undefined;
  }
  if (times.length === 0) return undefined;
  return {
    times: Float32Array.from(times),
    values: Float32Array.from(values),
    spline: usesSpline(head) ? Float32Array.from(spline) : undefined,
  };
}

/** Rewrites the keys' values, in place, as the Model wants them. */
function toTrack(
  model: Model,
  { head, target }: Channel,
  keys: Keyframes,
  isRelative: boolean,
): Track | undefined {
  const { node } = target;
  const rest = model.nodes[node];
  const eachValue = (width: number, change: (value: Float32Array) => void): void => {
    for (let at = 0; at < keys.values.length; at += width)
      change(keys.values.subarray(at, at + width));
  };

  if (head.type === 'Scale') return { ...keys, node, property: 'scale' };
  if (head.type === 'Move') {
    if (isRelative) eachValue(3, (value) => vec3.add(value, value, rest.translation));
    return { ...keys, node, property: 'translation' };
  }
  if (head.type === 'Rotate') {
    eachValue(4, (value) => {
      const turn: Quat = [value[1], value[2], value[3], value[0]];
      quat.multiply(value, turn, isRelative ? rest.rotation : [0, 0, 0, 1]);
    });
    return { ...keys, node, property: 'rotation' };
  }

  const vertex = head.index ?? -1;
  const positions = rest.mesh === undefined ? undefined : model.meshes[rest.mesh].positions;
  if (!positions || vertex < 0 || vertex * 3 >= positions.length) return undefined;
  const { vertexMatrix } = target;
  eachValue(3, (value) => {
    const stored: Vec3 = [value[0], value[1], value[2]];
    value.set(transformDirection(stored, vertexMatrix));
    if (isRelative) return;
    for (const axis of [0, 1, 2])
      value[axis] += vertexMatrix[12 + axis] - positions[vertex * 3 + axis];
  });
  return { ...keys, node, property: 'vertex', vertex };
}

function drawPath(model: Model, node: number, keys: Keyframes): void {
  if (keys.times.length < 2) return;
  const times = sampleTimes(keys);
  const points = new Float32Array(times.length * 3);
  times.forEach((time, i) => sampleKeyframes(keys, time, points.subarray(i * 3, i * 3 + 3)));
  // The keys are offsets along the parent's axes, and the line belongs to the path's own.
  const unturn = identityMatrix();
  mat4.transpose(unturn, mat4.fromQuat(unturn, model.nodes[node].rotation));
  model.nodes[node].mesh = model.meshes.push(polylineMesh(transformPoints(points, unturn))) - 1;
}
