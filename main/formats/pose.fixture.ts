import { expect } from 'vitest';
import type { Model } from '../../shared/model.ts';
import { sampleKeyframes } from '../geometry/keyframes.ts';

/** The model with its nodes as an animation, which must give no warning, has them at a time. */
export function posedAt(model: Model, seconds: number, animation = 0): Model {
  const nodes = model.nodes.map((node) => ({ ...node }));
  for (const track of model.animations[animation].decode((it) => expect.unreachable(it.message))) {
    const value = new Float32Array(track.values.length / track.times.length);
    sampleKeyframes(track, seconds, value);
    const length = track.property === 'rotation' ? Math.hypot(...value) : 1;
    Object.assign(nodes[track.node], { [track.property]: [...value].map((it) => it / length) });
  }
  return { ...model, nodes };
}
