// A skinned mesh is placed by its bones and bind matrices, and may be mirrored by them. glTF turns
// its faces over where its node is mirrored instead, and Blender's importer never does.
import type { Influences } from '../../shared/model.ts';
import { jointPlaces } from '../geometry/deform.ts';
import { reverseTriangles } from '../geometry/polygon-mesh.ts';
import { isMirrored, worldMatrices } from '../geometry/transforms.ts';
import type { Primitive, Scene, SceneNode } from './scene.ts';

export function withOutwardSkins(source: Scene): Scene {
  if (source.skins.length === 0) return source;
  const nodes = withoutIdleMirrors(source);
  const world = worldMatrices(nodes);
  const outward = (node: SceneNode, index: number): SceneNode => {
    const skin = source.skins.at(node.skin ?? Infinity);
    if (!skin || !node.primitives) return node;
    const placeOf = jointPlaces(skin, world);
    const isInsideOut = ({ topology, influences }: Primitive): boolean =>
      topology === 'triangles' &&
      influences !== undefined &&
      usedJoints(influences).every((it) => isMirrored(placeOf(it)) !== isMirrored(world[index]));
    if (!node.primitives.some(isInsideOut)) return node;
    const primitives = node.primitives.map((it) => (isInsideOut(it) ? turnedOver(it) : it));
    return { ...node, primitives };
  };
  return { ...source, nodes: nodes.map(outward) };
}

/** Where a node carries only a skin that is not mirrored itself, programs agree without its mirror. */
function withoutIdleMirrors({ nodes, skins }: Scene): SceneNode[] {
  const world = worldMatrices(nodes);
  const carriers = new Set([
    ...nodes.map(({ parent }) => parent),
    ...skins.flatMap((it) => it.joints),
  ]);
  return nodes.map((node, index) => {
    const isCarrier = carriers.has(index) || node.aim !== undefined;
    if (node.skin === undefined || isCarrier || !isMirrored(world[index])) return node;
    const placeOf = jointPlaces(skins[node.skin], world);
    const joints = node.primitives?.flatMap((it) =>
      it.influences ? [...usedJoints(it.influences)] : [],
    );
    if (!joints || joints.every((it) => isMirrored(placeOf(it)))) return node;
    const [x, y, z] = node.scale;
    return { ...node, scale: [-x, y, z], keepsScale: true };
  });
}

function* usedJoints({ joints, weights }: Influences): Generator<number> {
  const seen = new Set<number>();
  for (let at = 0; at < joints.length; at++) {
    if (weights[at] === 0 || seen.has(joints[at])) continue;
    seen.add(joints[at]);
    yield joints[at];
  }
}

function turnedOver(primitive: Primitive): Primitive {
  const indices = primitive.indices.slice();
  reverseTriangles(indices);
  return { ...primitive, indices };
}
