// A mesh that was bound while stretched has the stretch in its bind matrices. Programs move normals
// by those as they move points, and shade it wrongly. So the stretch goes into the vertices.
import { mat4, vec3 } from 'gl-matrix';
import type { Skin } from '../../shared/model.ts';
import { normalize } from '../geometry/normals.ts';
import {
  identityMatrix,
  multiply,
  normalMatrix,
  transformPoints,
  type Matrix,
} from '../geometry/transforms.ts';
import type { Primitive, Scene } from './scene.ts';

export function withEvenSkins(scene: Scene): Scene {
  const stretches = scene.skins.map(stretchOf);
  if (stretches.every((it) => !it)) return scene;
  const nodes = scene.nodes.map((node) => {
    const stretch = stretches[node.skin ?? -1];
    return stretch
      ? { ...node, primitives: node.primitives?.map((it) => stretched(it, stretch)) }
      : node;
  });
  const skins = scene.skins.map((skin, at) => {
    const stretch = stretches[at];
    if (!stretch) return skin;
    return { ...skin, inverseBindMatrices: Float32Array.from(bindsWithout(stretch, skin).flat()) };
  });
  return { ...scene, nodes, skins };
}

/** What all of a skin's joints share, if that is uneven. It keeps volumes and doesn't mirror. */
function stretchOf(skin: Skin): Matrix | undefined {
  const first = [...skin.inverseBindMatrices.subarray(0, 12), 0, 0, 0, 1];
  if (skin.joints.length === 0 || isEven(first)) return undefined;
  const size = Math.cbrt(mat4.determinant(first));
  if (!(Math.abs(size) > 1e-12)) return undefined;
  const stretch = first.map((value, at) => (at < 12 ? value / size : value));
  return bindsWithout(stretch, skin).every(isEven) ? stretch : undefined;
}

function bindsWithout(stretch: Matrix, { joints, inverseBindMatrices }: Skin): Matrix[] {
  const back = identityMatrix();
  mat4.invert(back, stretch);
  return joints.map((_, at) =>
    multiply([...inverseBindMatrices.subarray(at * 16, at * 16 + 16)], back).with(15, 1),
  );
}

/** Whether it keeps angles. */
function isEven(matrix: Matrix): boolean {
  const axes = [0, 4, 8].map((at) => matrix.slice(at, at + 3));
  const square = vec3.squaredLength(axes[0]);
  return axes.every((a, i) =>
    axes.every((b, j) => Math.abs(vec3.dot(a, b) - (i === j ? square : 0)) <= square * 0.01),
  );
}

function stretched(primitive: Primitive, stretch: Matrix): Primitive {
  const forNormals = normalMatrix(stretch);
  const turned = primitive.normals && transformPoints(primitive.normals, forNormals);
  const normals = turned?.slice();
  for (let at = 0; normals && at < normals.length; at += 3) normalize(normals, at);
  // A morph's change to a normal is shortened as much as the normal was.
  const shortened = (change: number, at: number): number => {
    const first = at - (at % 3);
    return change / (turned ? Math.hypot(turned[first], turned[first + 1], turned[first + 2]) : 1);
  };
  const targets = primitive.targets.map((target) => ({
    ...target,
    positions: transformPoints(target.positions, stretch),
    normals: target.normals && transformPoints(target.normals, forNormals).map(shortened),
  }));
  return {
    ...primitive,
    positions: transformPoints(primitive.positions, stretch),
    normals,
    targets,
  };
}
