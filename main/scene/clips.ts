import { quat } from 'gl-matrix';
import { checkLimit } from '../../shared/check-limit.ts';
import { LIMITS } from '../../shared/limits.ts';
import type {
  Model,
  Track,
  TransformTrack,
  VertexTrack,
  WeightsTrack,
} from '../../shared/model.ts';
import { once } from '../../shared/once.ts';
import type { Warning } from '../../shared/problem.ts';
import { sampleKeyframes, sampleTimes } from '../geometry/keyframes.ts';
import { GltfSpace } from './gltf-space.ts';
import { addMorphTargets } from './morphs.ts';
import type { ClipChannel, Scene } from './scene.ts';

/** Decodes the Model's animations into the scene. Moving vertices become morph targets. */
export function addClips(scene: Scene, model: Model, warn: (warning: Warning) => void): void {
  const space = new GltfSpace(model.conventions);
  const morphs: { channel: ClipChannel; firstTarget: number }[] = [];
  let valueCount = 0;

  for (const animation of model.animations) {
    const decoded = animation.decode(warn);
    for (const { values } of decoded) valueCount += values.length;
    checkLimit(valueCount, LIMITS.keyValues, 'numbers in its animations');
    const tracks = decoded.filter((track) => isPlayable(track, scene));
    startAtZero(tracks);
    // Of two tracks for one property, glTF can hold only one.
    const whole = new Map<string, TransformTrack | WeightsTrack>();
    const vertices = new Map<number, VertexTrack[]>();
    for (const track of tracks) {
      if (track.property !== 'vertex') whole.set(`${track.node} ${track.property}`, track);
      else once(vertices, track.node, () => []).push(track);
    }

    const channels = [...whole.values()].map((track) =>
      track.property === 'weights' ? resample(track, () => {}) : transformChannel(track, space),
    );
    for (const [node, moving] of vertices) {
      const { primitives } = scene.nodes[node];
      const { mesh } = model.nodes[node];
      if (!primitives || mesh === undefined) continue;
      const firstTarget = primitives[0].targets.length;
      const times = addMorphTargets(primitives, model.meshes[mesh], moving, space, warn);
      channels.push({ node, property: 'weights', times, values: new Float32Array() });
      morphs.push({ channel: channels[channels.length - 1], firstTarget });
    }
    if (channels.length > 0) scene.clips.push({ name: animation.name, channels });
  }

  // Every key weighs all of a mesh's targets, whose number is known only now.
  for (const { channel, firstTarget } of morphs) {
    const targetCount = scene.nodes[channel.node].primitives?.[0].targets.length ?? 0;
    channel.values = new Float32Array(channel.times.length * targetCount);
    channel.times.forEach((_, key) => (channel.values[key * targetCount + firstTarget + key] = 1));
  }
}

function isPlayable({ node, property, times, values }: Track, scene: Scene): boolean {
  const { omitted, primitives, keepsScale } = scene.nodes[node];
  if (keepsScale && property === 'scale') return false;
  const morphCount = primitives?.[0].targets.length ?? 0;
  const width = property === 'weights' ? morphCount : property === 'rotation' ? 4 : 3;
  const fits = values.length > 0 && values.length === times.length * width;
  return !omitted && fits && times.every(Number.isFinite) && values.every(Number.isFinite);
}

/** glTF has no time before zero. */
function startAtZero(tracks: Track[]): void {
  const start = tracks.reduce((least, { times }) => Math.min(least, times[0]), 0);
  if (start === 0) return;
  for (const track of tracks) track.times = track.times.map((time) => time - start);
}

function transformChannel(track: TransformTrack, space: GltfSpace): ClipChannel {
  const { property } = track;
  if (property === 'rotation') takeShortestTurns(track.values);
  return resample(track, (value) => {
    const [x, y, z, w] = value;
    if (property !== 'rotation') value.set(space[property]([x, y, z]));
    else if (quat.length(value) < 1e-6) quat.identity(value);
    else quat.normalize(value, space.rotation([x, y, z, w]));
  });
}

/** Keys at rising times, with lines or steps between them. `convert` changes each in place. */
function resample(
  track: TransformTrack | WeightsTrack,
  convert: (value: Float32Array) => void,
): ClipChannel {
  const { node, property, stepped } = track;
  const width = track.values.length / track.times.length;
  const times = Float32Array.from(sampleTimes(track));
  const values = new Float32Array(times.length * width);
  times.forEach((time, key) => {
    const value = values.subarray(key * width, (key + 1) * width);
    sampleKeyframes(track, time, value);
    convert(value);
  });
  return { node, property, times, values, stepped };
}

/** A quaternion and its negative are one rotation, but a curve between keys must not cross over. */
function takeShortestTurns(values: Float32Array): void {
  for (let at = 4; at < values.length; at += 4) {
    const turn = values.subarray(at, at + 4);
    if (quat.dot(values.subarray(at - 4, at), turn) < 0) quat.scale(turn, turn, -1);
  }
}
