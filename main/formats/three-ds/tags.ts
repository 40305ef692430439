// The keyframer's nodes, which 3D Studio calls tags. Each places an object of the editor by name.
import type { Vec3 } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { isModest } from '../ranges.ts';
import * as chunks from './keyframer-chunks.ts';
import type { ChunkKind, Key } from './records.ts';
import type { StudioFile } from './studio-file.ts';

const DUMMY = '$$$DUMMY';
const NO_PARENT = 0xffff;
const HIDDEN = 0x0800;

export type Role = 'mesh' | 'light' | 'camera' | 'target';

const ROLES = new Map<ChunkKind | undefined, Role>([
  [chunks.meshNode, 'mesh'],
  [chunks.lightNode, 'light'],
  [chunks.spotNode, 'light'],
  [chunks.cameraNode, 'camera'],
  [chunks.cameraTargetNode, 'target'],
  [chunks.spotTargetNode, 'target'],
]);

export interface Tag {
  chunk: number;
  role: Role;
  /** The name of the object that it places. */
  object: string;
  name: string;
  parent?: Tag;
  hasChildren: boolean;
  hidden: boolean;
  pivot: Vec3;
  keys: Record<'translation' | 'rotation' | 'scale' | 'roll' | 'fov', Key[]>;
}

/** A parent comes before its children. */
export function readTags(
  file: StudioFile,
  keyframer: number | undefined,
  builder: ModelBuilder,
): Tag[] {
  const kinds = [chunks.ambientNode, ...ROLES.keys()].filter((kind) => kind !== undefined);
  const byId = new Map<number, Tag>();
  const parentIds = new Map<Tag, number>();
  file.children(keyframer, ...kinds).forEach((chunk, place) => {
    const header = file.get(chunk, chunks.nodeHeader);
    const role = ROLES.get(file.kindOf(chunk));
    if (!header || !role) return;
    const tag = toTag(file, chunk, role, header, builder);
    // Before release 3, nodes had no numbers but their places.
    byId.set(file.value(chunk, chunks.nodeId) ?? place, tag);
    parentIds.set(tag, header.parent);
  });

  const ordered = new Set<Tag>();
  for (const start of parentIds.keys()) {
    const line = new Set<Tag>();
    for (let tag: Tag | undefined = start; tag && !ordered.has(tag); tag = tag.parent) {
      line.add(tag);
      const id: number = parentIds.get(tag) ?? NO_PARENT;
      const parent: Tag | undefined = id === NO_PARENT ? undefined : byId.get(id);
      if (!parent) break;
      if (line.has(parent)) {
        builder.warn('damaged', `"${tag.name}" is its own ancestor, and was put at the top.`);
        break;
      }
      tag.parent = parent;
      parent.hasChildren = true;
    }
    for (const tag of [...line].reverse()) ordered.add(tag);
  }
  return [...ordered];
}

function toTag(
  file: StudioFile,
  chunk: number,
  role: Role,
  { name: object, flags }: { name: string; flags: number[] },
  builder: ModelBuilder,
): Tag {
  const instance = file.value(chunk, chunks.instanceName);
  const fullName = instance && instance !== object ? `${object}.${instance}` : object;
  const name = object === DUMMY ? instance || 'Dummy' : fullName;
  const keysOf = (kind: typeof chunks.positionTrack): Key[] => {
    const keys = file.get(chunk, kind)?.keys ?? [];
    const sound = keys.filter(({ value, tension, continuity, bias }) =>
      [...value, tension, continuity, bias].every(isModest),
    );
    if (sound.length < keys.length) {
      builder.warn('damaged', `${file.where(chunk)} has corrupt keys, which were left out.`);
    }
    return sound;
  };
  const keys = {
    translation: keysOf(chunks.positionTrack),
    rotation: keysOf(chunks.rotationTrack),
    scale: keysOf(chunks.scaleTrack),
    roll: keysOf(chunks.rollTrack),
    fov: keysOf(chunks.fovTrack),
  };

  const changes = (keyed: Key[]): boolean =>
    keyed.some(({ value }) => value.some((it, i) => it !== keyed[0].value[i]));
  const losses = [
    changes(keys.fov) && 'lens',
    changes(keysOf(chunks.colorTrack)) && 'colour',
    [chunks.hotspotTrack, chunks.falloffTrack].map(keysOf).some(changes) && 'cone',
    keysOf(chunks.hideTrack).length > 0 && 'visibility',
    (file.get(chunk, chunks.morphTrack)?.count ?? 0) > 1 && 'shape',
  ].filter(Boolean);
  if (losses.length > 0) {
    builder.warn(
      'dropped',
      `The keys that change the ${losses.join(', ')} of "${name}" are not played.`,
    );
  }

  const stated = file.value(chunk, chunks.pivot);
  const pivot: Vec3 = stated?.every(isModest) ? stated : [0, 0, 0];
  const hidden = (flags[0] & HIDDEN) !== 0;
  return { chunk, role, object, name, hasChildren: false, hidden, pivot, keys };
}
