import { quat } from 'gl-matrix';
import type { Model, Track, TransformTrack, VertexTrack } from '../../shared/model.ts';
import type { Warning } from '../../shared/problem.ts';
import { sampleKeyframes, sampleTimes } from '../geometry/keyframes.ts';
import { GltfSpace } from './gltf-space.ts';
import { addMorphTargets } from './morphs.ts';
import type { ClipChannel, Scene } from './scene.ts';

/** Decodes the Model's animations into the scene. Moving vertices become morph targets. */
export function addClips(scene: Scene, model: Model, warn: (warning: Warning) => void): void {
  const space = new GltfSpace(model.conventions);
  const morphs: { channel: ClipChannel; firstTarget: number }[] = [];

  for (const animation of model.animations) {
    const tracks = animation.decode(warn).filter(({ node }) => !scene.nodes[node].omitted);
    startAtZero(tracks);
    // Of two tracks for one property, glTF can hold only one.
    const transforms = new Map<string, TransformTrack>();
    const vertices = new Map<number, VertexTrack[]>();
    for (const track of tracks) {
      if (track.property === 'weights') continue;
      if (track.property !== 'vertex') transforms.set(`${track.node} ${track.property}`, track);
      else if (!vertices.get(track.node)?.push(track)) vertices.set(track.node, [track]);
    }

    const channels = [...transforms.values()].map((track) => transformChannel(track, space));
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

/** glTF has no time before zero. */
function startAtZero(tracks: Track[]): void {
  const start = tracks.reduce((least, { times }) => Math.min(least, times[0]), 0);
  for (const track of start < 0 ? tracks : [])
    track.times = track.times.map((time) => time - start);
}

function transformChannel(track: TransformTrack, space: GltfSpace): ClipChannel {
  const { node, property } = track;
  const width = property === 'rotation' ? 4 : 3;
  if (property === 'rotation') takeShortestTurns(track.values);

  const times = Float32Array.from(sampleTimes(track));
  const values = new Float32Array(times.length * width);
  times.forEach((time, key) => {
    const value = values.subarray(key * width, (key + 1) * width);
    sampleKeyframes(track, time, value);
    const [x, y, z, w] = value;
    if (property !== 'rotation') value.set(space[property]([x, y, z]));
    else if (quat.length(value) < 1e-6) quat.identity(value);
    else quat.normalize(value, space.rotation([x, y, z, w]));
  });
  return { node, property, times, values };
}

/** A quaternion and its negative are one rotation, but a curve between keys must not cross over. */
function takeShortestTurns(values: Float32Array): void {
  for (let at = 4; at < values.length; at += 4) {
    const turn = values.subarray(at, at + 4);
    if (quat.dot(values.subarray(at - 4, at), turn) < 0) quat.scale(turn, turn, -1);
  }
}
