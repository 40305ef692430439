import { quat, vec3 } from 'gl-matrix';
import type { Model, Track, Vec3 } from '../../../shared/model.ts';
import { transformDirection } from '../../geometry/transforms.ts';
import type { CaligariFile } from './caligari-file.ts';
import type { ChannelHead } from './chunks/channels.ts';
import { decodeKeys } from './keys.ts';
import type { PlacedNode } from './objects.ts';

/** Up to the spec's version, keys are relative to the saved pose. Later ones stand alone. */
const LAST_RELATIVE_VERSION = 9;

/** A channel that moves an object, or one of its vertices. */
export interface Motion {
  chunk: number;
  head: ChannelHead;
  target: PlacedNode;
}

export function isPlayable({ type }: ChannelHead): boolean {
  return ['Move', 'Rotate', 'Scale', 'Vertex'].includes(type);
}

export function toTrack(
  file: CaligariFile,
  model: Model,
  { chunk, head, target: { node, vertexMatrix } }: Motion,
  framesPerSecond: number,
  onDamage: (message: string) => void,
): Track | undefined {
  const keys = decodeKeys(file, chunk, framesPerSecond, onDamage);
  if (!keys) return undefined;
  const rest = model.nodes[node];
  const isRelative = file.table.versions[chunk] <= LAST_RELATIVE_VERSION;

  if (head.type === 'Scale') return { ...keys, node, property: 'scale' };
  if (head.type === 'Move') {
    if (isRelative) for (const it of split(keys.values, 3)) vec3.add(it, it, rest.translation);
    return { ...keys, node, property: 'translation' };
  }
  if (head.type === 'Rotate') {
    for (const turn of split(keys.values, 4)) {
      const [w, x, y, z] = turn;
      quat.multiply(turn, [x, y, z, w], isRelative ? rest.rotation : [0, 0, 0, 1]);
    }
    return { ...keys, node, property: 'rotation' };
  }

  const vertex = head.index ?? -1;
  const positions = rest.mesh === undefined ? [] : model.meshes[rest.mesh].positions;
  if (vertex < 0 || vertex * 3 >= positions.length) {
    onDamage(`${file.describe(chunk)} moves a vertex that does not exist, and is left out.`);
    return undefined;
  }
  // A track holds offsets from the vertex, and a key that stands alone is one from the origin.
  const toOrigin: Vec3 = [0, 0, 0];
  if (!isRelative) {
    vec3.subtract(
      toOrigin,
      vertexMatrix.slice(12, 15),
      positions.slice(vertex * 3, vertex * 3 + 3),
    );
  }
  for (const offset of split(keys.values, 3)) {
    const [x, y, z] = offset;
    vec3.add(offset, transformDirection([x, y, z], vertexMatrix), toOrigin);
  }
  return { ...keys, node, property: 'vertex', vertex };
}

/** Views of each key's value, through which it can be changed. */
function* split(values: Float32Array, width: number): Generator<Float32Array> {
  for (let at = 0; at < values.length; at += width) yield values.subarray(at, at + width);
}
