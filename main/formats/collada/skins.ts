import type { Influences } from '../../../shared/model.ts';
import { identityMatrix, type Matrix } from '../../geometry/transforms.ts';
import { addInfluence } from '../skins.ts';
import type { XmlElement } from '../xml/element.ts';
import { integersOf, numbersOf } from '../xml/numbers.ts';
import { nameOf, type Collada } from './document.ts';
import { countIn, inputOf, readInput, readNames } from './sources.ts';
import { fromRows } from './transforms.ts';

/** A skin before its joints are found in the scene. */
export interface Rig {
  name: string;
  jointNames: (string | typeof STILL)[];
  /** The builder scales their weights to add up to 1. */
  influences: Influences;
  /** Where the mesh stood when it was bound. */
  bindShape: Matrix;
  /** For each joint, the inverse of where it stood then. */
  inverses: Matrix[];
}

/** Stands for the joint of the vertices that have none, which keep the shape they were bound in. */
export const STILL = null;

export function readRig(collada: Collada, skin: XmlElement, vertexCount: number): Rig {
  const name = nameOf(skin.parent ?? skin);
  const joints = skin.child('joints');
  const names = readNames(collada, joints, 'JOINT').slice(0, 0xffff);
  const { influences, isShort } = readInfluences(collada, skin, vertexCount, names.length);
  if (isShort) collada.builder.warn('damaged', `The skin "${name}" has too few weights.`);
  const jointNames = influences.joints.includes(names.length) ? [...names, STILL] : names;

  const stated = numbersOf(skin.child('bind_shape_matrix')?.text);
  const bindShape = stated.length >= 16 ? fromRows(stated) : identityMatrix();
  const rows = readInput(collada, joints, 'INV_BIND_MATRIX')?.values ?? [];
  const inverses = jointNames.map((joint, i) =>
    joint !== STILL && rows.length >= (i + 1) * 16 ? fromRows(rows, i * 16) : identityMatrix(),
  );
  return { name, jointNames, inverses, influences, bindShape };
}

/** The four strongest for each vertex. The joint -1, and a lack of any, become `still`. */
function readInfluences(
  collada: Collada,
  skin: XmlElement,
  vertexCount: number,
  still: number,
): { influences: Influences; isShort: boolean } {
  const list = skin.child('vertex_weights');
  const [jointAt, weightAt] = ['JOINT', 'WEIGHT'].map((it) => countIn(inputOf(list, it), 'offset'));
  const stride = Math.max(jointAt, weightAt) + 1;
  const amounts = readInput(collada, list, 'WEIGHT')?.values ?? [];
  const [counts, pairs] = ['vcount', 'v'].map((it) => integersOf(list?.child(it)?.text ?? ''));
  const joints = new Uint16Array(vertexCount * 4);
  const weights = new Float32Array(vertexCount * 4);

  const influences = { joints, weights };
  let next = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = vertex * 4;
    const end = next + Math.max(0, counts.at(vertex) ?? 0) * stride;
    for (let pair = next; pair < Math.min(end, pairs.length); pair += stride) {
      const joint = pairs[pair + jointAt];
      const weight = amounts[pairs[pair + weightAt]];
      if (!Number.isFinite(weight)) continue;
      addInfluence(influences, first, joint >= 0 && joint < still ? joint : still, weight);
    }
    next = end;
    if (weights[first] === 0) [joints[first], weights[first]] = [still, 1];
  }
  return { influences, isShort: next > pairs.length };
}
