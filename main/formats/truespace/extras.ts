import type { Fields } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { toFields } from '../fields.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CaligariFile } from './caligari-file.ts';
import { audio, externalData, externalObject, script, url } from './chunks/attachments.ts';
import type { ChunkType } from './chunks/chunk.ts';
import { joint, nail } from './chunks/deformation.ts';
import { body } from './chunks/physics.ts';
import type { PlacedNode } from './objects.ts';

/** The chunks that say something of an object which the Model has no words for. */
const EXTRAS: Record<string, ChunkType> = {
  urls: url,
  sounds: audio,
  scripts: script,
  physics: body,
  joints: joint,
  nails: nail,
  plugIns: externalObject,
  plugInData: externalData,
};

const NAMES = new Map(Object.entries(EXTRAS).map(([name, { type }]) => [type, name]));

/** Gives each node the fields of such chunks: its own, and those that it owns. */
export function addExtras(
  file: CaligariFile,
  { model }: ModelBuilder,
  objects: Map<number, PlacedNode>,
): void {
  const lists = new Map<number, Record<string, Fields[]>>();
  file.chunks.forEach(({ type, parent }, chunk) => {
    const name = NAMES.get(type);
    if (name === undefined) return;
    const owner = objects.get(chunk) ?? objects.get(parent ?? -1);
    // A chunk that the model needs has had its damage reported already.
    const fields = owner && file.decode(chunk, EXTRAS[name], () => {});
    if (!owner || !fields) return;
    const extras = once(lists, owner.node, (): Record<string, Fields[]> => ({}));
    (extras[name] ??= []).push(toFields(fields));
  });
  for (const [node, extras] of lists) model.nodes[node].extras = extras;
}
