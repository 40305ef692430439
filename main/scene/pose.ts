import { mat4 } from 'gl-matrix';
import { jointPlaces, morph, skin, type JointMatrix } from '../geometry/deform.ts';
import { normalize } from '../geometry/normals.ts';
import { identityMatrix, multiply, normalMatrix, worldMatrices } from '../geometry/transforms.ts';
import type { Primitive, Scene } from './scene.ts';

/** The scene as a statue of its rest pose: its skins and morphs applied, and with no clips. */
export function posed(scene: Scene): Scene {
  const world = worldMatrices(scene.nodes);
  const nodes = scene.nodes.map(({ skin: bones, weights, ...node }, index) => {
    const { primitives } = node;
    if (!primitives?.some(({ influences, targets }) => influences ?? targets.length)) return node;
    // Bones give points in the world, and the node will be placing them once more.
    const toLocal = identityMatrix();
    mat4.invert(toLocal, world[index]);
    const placeOf = bones === undefined ? undefined : jointPlaces(scene.skins[bones], world);
    const matrixOf = placeOf && ((joint: number) => multiply(toLocal, placeOf(joint)));
    return { ...node, primitives: primitives.map((it) => pose(it, weights, matrixOf)) };
  });
  return { ...scene, nodes, skins: [], clips: [] };
}

function pose(primitive: Primitive, weights?: number[], matrixOf?: JointMatrix): Primitive {
  const { influences, targets, ...rest } = primitive;
  const moved = (name: 'positions' | 'normals', values: Float32Array): Float32Array => {
    const morphed = morph(
      values,
      targets.map((target) => target[name]),
      weights,
    );
    if (!influences || !matrixOf) return morphed;
    return skin(
      morphed,
      influences,
      name === 'normals' ? (it) => normalMatrix(matrixOf(it)) : matrixOf,
    );
  };
  const normals = rest.normals && moved('normals', rest.normals).slice();
  for (let at = 0; normals && at < normals.length; at += 3) {
    if (!normalize(normals, at)) normals.set([0, 1, 0], at);
  }
  return { ...rest, positions: moved('positions', rest.positions), normals, targets: [] };
}
