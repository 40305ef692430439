import type { Animation, Model } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CaligariFile } from './caligari-file.ts';
import { channel, channelHead, type ChannelHead } from './chunks/channels.ts';
import { tracksOfCopies } from './copied-vertices.ts';
import { frameRate } from './keys.ts';
import type { PlacedNode } from './objects.ts';
import { drawPath } from './paths.ts';
import { isPlayable, toTrack, type Motion } from './tracks.ts';

/** Lists the animations, whose keys are decoded only on demand, and draws the paths. */
export function addAnimations(
  file: CaligariFile,
  builder: ModelBuilder,
  objects: Map<number, PlacedNode>,
): void {
  const { model } = builder;
  const motions: Motion[] = [];
  for (const chunk of file.all('Chan')) {
    const head = file.decode(chunk, channelHead);
    if (!head || head.keyCount < 1) continue;
    const target = objects.get(file.chunks[chunk].parent ?? -1);
    if (target && model.nodes[target.node].kind === 'curve') {
      // A path's keys are its shape, and not a motion of its own.
      if (head.type === 'Move') drawPath(file, builder, chunk, target.node);
    } else if (target && isPlayable(head)) {
      motions.push({ chunk, head, target });
    } else {
      noteUnplayed(file, builder, chunk, head);
    }
  }

  for (const [name, named] of Map.groupBy(motions, ({ head }) => head.name)) {
    const isStill = named.every(({ head }) => head.keyCount === 1);
    if (!isStill) model.animations.push(animation(file, model, name, named));
  }
}

function animation(file: CaligariFile, model: Model, name: string, motions: Motion[]): Animation {
  return {
    name,
    channels: motions.length,
    decode(warn) {
      const framesPerSecond = frameRate(file);
      const onDamage = (message: string): void => warn({ code: 'damaged', message });
      const tracks = motions.flatMap(
        (it) => toTrack(file, model, it, framesPerSecond, onDamage) ?? [],
      );
      return [...tracks, ...tracksOfCopies(model, tracks)];
    },
  };
}

/** The pictures that such a channel names are references all the same. */
function noteUnplayed(
  file: CaligariFile,
  builder: ModelBuilder,
  chunk: number,
  { type, keyCount }: ChannelHead,
): void {
  // A lone key mostly repeats what is saved, but these two are saved nowhere else.
  const leastKeys = type === 'Invisible' || type === 'Look' ? 1 : 2;
  if (keyCount >= leastKeys) builder.warn('dropped', `${type} animation is not played.`);
  if (type !== 'Background' && type !== 'GlobalEnv') return;
  for (const { map } of file.decode(chunk, channel)?.keys ?? []) {
    if (map) builder.addReference(map, type === 'Background' ? 'background' : 'environment');
  }
}
