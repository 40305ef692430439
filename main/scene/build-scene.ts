import { vec3 } from 'gl-matrix';
import type { Model, Vec3 } from '../../shared/model.ts';
import { measureBounds } from '../geometry/measure.ts';
import { visibilities, worldMatrices } from '../geometry/transforms.ts';
import { GltfSpace } from './gltf-space.ts';
import type { Pictures } from './paint.ts';
import { PrimitiveMaker } from './primitives.ts';
import type { Primitive, Scene, SceneNode } from './scene.ts';

export interface SceneOptions {
  pictures: Pictures;
  /** The side of the square of pixels that procedural materials are baked into. */
  bakeSize: number;
  includeHidden?: boolean;
}

/** The Model at rest. `addClips` gives it its motion. */
export function buildScene(model: Model, options: SceneOptions): Scene {
  const space = new GltfSpace(model.conventions);
  const maker = new PrimitiveMaker(model, space, options.pictures, options.bakeSize);
  const made: Primitive[][] = [];
  const visible = visibilities(model.nodes);

  const nodes = model.nodes.map((source, index): SceneNode => {
    const { name, parent, mesh, light, camera } = source;
    const omitted = !visible[index] && !options.includeHidden;
    const node: SceneNode = { name, parent, omitted, ...space.transform(source) };
    if (omitted) return node;
    if (mesh !== undefined) node.primitives = made[mesh] ??= maker.make(model.meshes[mesh]);
    if (light) node.light = { ...light, color: space.color(light.color) };
    if (camera) node.camera = { verticalFov: camera.verticalFov, near: 0.01 };
    const aim = (light ?? camera)?.aim;
    if (aim) node.aim = space.aim(aim);
    return node;
  });
  if (nodes.some((node) => node.aim)) fitToModel(nodes, model, space);
  return { nodes, skins: [], clips: [], viewpoint: space.viewpoint() };
}

/**
 * Old programs' lamps light what is near and far alike, and glTF's fade with the square of the
 * distance. Each is made as bright at the model as it was meant to be.
 */
function fitToModel(nodes: SceneNode[], model: Model, space: GltfSpace): void {
  const bounds = measureBounds(model) ?? { min: [-1, -1, -1], max: [1, 1, 1] };
  const [min, max] = [space.translation(bounds.min), space.translation(bounds.max)];
  const centre: Vec3 = [0, 0, 0];
  vec3.lerp(centre, min, max, 0.5);
  const radius = vec3.distance(min, max) / 2 || 1;

  const world = worldMatrices(nodes);
  nodes.forEach(({ light, camera }, index) => {
    if (camera) camera.near = radius / 1000;
    if (!light) return;
    const distance = Math.max(radius / 2, vec3.distance(world[index].slice(12, 15), centre));
    light.intensity *= Math.PI * (light.type === 'directional' ? 1 : distance ** 2);
  });
}
