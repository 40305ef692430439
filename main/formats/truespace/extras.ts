import type { Fields } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { toFields } from '../fields.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CaligariFile } from './caligari-file.ts';
import { audio, externalData, externalObject, script, url } from './chunks/attachments.ts';
import type { ChunkType } from './chunks/chunk.ts';
import { joint, nail } from './chunks/deformation.ts';
import { body, wind, world } from './chunks/physics.ts';
import type { PlacedNode } from './objects.ts';

/** The chunks that say something which the Model has no words for. */
const EXTRAS: Record<string, ChunkType> = {
  urls: url,
  sounds: audio,
  scripts: script,
  physics: body,
  world,
  winds: wind,
  joints: joint,
  nails: nail,
  plugIns: externalObject,
  plugInData: externalData,
};

const NAMES = new Map(Object.entries(EXTRAS).map(([name, { type }]) => [type, name]));

/** Gives each node the fields of such chunks: its own, and those that it owns. The rest are the scene's. */
export function addExtras(
  file: CaligariFile,
  { model }: ModelBuilder,
  objects: Map<number, PlacedNode>,
): void {
  const lists = new Map<{ extras?: Fields }, Record<string, Fields[]>>();
  file.chunks.forEach(({ type, parent }, chunk) => {
    const name = NAMES.get(type);
    if (name === undefined) return;
    const object = objects.get(chunk) ?? objects.get(parent ?? -1);
    // A chunk that the model needs has had its damage reported already.
    const fields = file.decode(chunk, EXTRAS[name], () => {});
    if (!fields) return;
    const owner = object ? model.nodes[object.node] : model;
    const extras = once(lists, owner, (): Record<string, Fields[]> => ({}));
    (extras[name] ??= []).push(toFields(fields));
  });
  for (const [owner, extras] of lists) owner.extras = extras;
}
