// How large things get. An object that grows from nothing must not be judged by how it starts.
import { mat4 } from 'gl-matrix';
import type { Vec3 } from '../../../shared/model.ts';
import { jointPlaces } from '../../geometry/deform.ts';
import { worldMatrices, type Matrix } from '../../geometry/transforms.ts';
import type { Scene } from '../../scene/scene.ts';

/** The scene with each node at the largest scale that it has, at rest or in any clip. */
export function fullyGrown(scene: Scene): Scene {
  const nodes = scene.nodes.map((node) => ({ ...node, scale: [...node.scale] as Vec3 }));
  for (const { node, property, values } of scene.clips.flatMap(({ channels }) => channels)) {
    if (property !== 'scale') continue;
    const { scale } = nodes[node];
    values.forEach((value, at) => {
      if (Math.abs(value) > Math.abs(scale[at % 3])) scale[at % 3] = value;
    });
  }
  return { ...scene, nodes };
}

/** How much each node's mesh is enlarged in the world. With a skin, its bones decide that. */
export function meshScales({ nodes, skins }: Scene): number[] {
  const world = worldMatrices(nodes);
  const ofSkins = skins.map((skin) =>
    largestScale([...skin.joints.keys()].map(jointPlaces(skin, world))),
  );
  return nodes.map(({ skin }, node) =>
    skin === undefined ? largestScale([world[node]]) : ofSkins[skin],
  );
}

function largestScale(matrices: Matrix[]): number {
  return matrices.reduce((most, it) => Math.max(most, ...mat4.getScaling([0, 0, 0], it)), 0);
}
