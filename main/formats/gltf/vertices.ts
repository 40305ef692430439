import type { Influences } from '../../../shared/model.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { addInfluence } from '../skins.ts';
import type { Accessors } from './accessors.ts';
import type { GltfPrimitive } from './schema.ts';

/** A primitive's attributes, each with one value for every vertex. */
export interface Vertices {
  positions: Float32Array;
  normals?: Float32Array;
  uvs?: Float32Array;
  uvs2?: Float32Array;
  colors?: Float32Array;
  influences?: Influences;
  targets: { positions?: Float32Array; normals?: Float32Array }[];
}

export function readVertices(
  accessors: Accessors,
  { attributes, targets }: GltfPrimitive,
): Vertices {
  const positions = accessors.floats(attributes.POSITION, 3);
  const count = positions.length / 3;
  const read = (index: number | undefined, width: number): Float32Array | undefined => {
    const values = index === undefined ? undefined : accessors.floats(index, width);
    if (!values || values.length >= count * width) return values?.subarray(0, count * width);
    throw new VitrineError('damaged', `accessor ${index} has fewer values than there are vertices`);
  };

  let influences: Influences | undefined;
  for (let set = 0; `JOINTS_${set}` in attributes; set++) {
    const [joints, weights] = ['JOINTS', 'WEIGHTS'].map((it) =>
      read(attributes[`${it}_${set}`], 4),
    );
    if (!joints || !weights) break;
    const more = { joints: new Uint16Array(joints), weights };
    influences = influences ? keepStrongest(influences, more) : more;
  }
  const isRgb = 'COLOR_0' in attributes && accessors.widthOf(attributes.COLOR_0) === 3;
  const colors = read(attributes.COLOR_0, isRgb ? 3 : 4);
  return {
    positions,
    normals: read(attributes.NORMAL, 3),
    uvs: read(attributes.TEXCOORD_0, 2),
    uvs2: read(attributes.TEXCOORD_1, 2),
    colors: colors && isRgb ? withAlpha(colors) : colors,
    influences,
    targets: targets.map((it) => ({
      positions: read(it.POSITION, 3),
      normals: read(it.NORMAL, 3),
    })),
  };
}

function withAlpha(rgb: Float32Array): Float32Array {
  const rgba = new Float32Array((rgb.length / 3) * 4).fill(1);
  for (let at = 0; at < rgb.length; at++) rgba[at + Math.floor(at / 3)] = rgb[at];
  return rgba;
}

/** In place. */
function keepStrongest(kept: Influences, more: Influences): Influences {
  more.weights.forEach((weight, at) => addInfluence(kept, at - (at % 4), more.joints[at], weight));
  return kept;
}
