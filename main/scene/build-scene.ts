import { vec3 } from 'gl-matrix';
import type { Camera, Model, Morph, Vec3 } from '../../shared/model.ts';
import { once } from '../../shared/once.ts';
import { measureBounds } from '../geometry/measure.ts';
import { visibilities, worldMatrices } from '../geometry/transforms.ts';
import { withEvenSkins } from './even-skins.ts';
import { GltfSpace } from './gltf-space.ts';
import { withOutwardSkins } from './outward-skins.ts';
import { PrimitiveMaker } from './primitives.ts';
import type { Primitive, Scene, SceneNode } from './scene.ts';
import type { SurfaceOptions } from './surfaces.ts';

export interface SceneOptions extends SurfaceOptions {
  includeHidden?: boolean;
  /** For a picture of it at rest. A figure's hundreds of morphs can take gigabytes. */
  withoutIdleMorphs?: boolean;
  /** Passes on the vertex colours that are masks, though a viewer would draw them. */
  keepsMasks?: boolean;
}

/** The Model at rest. `addClips` gives it its motion. */
export function buildScene(model: Model, options: SceneOptions): Scene {
  const space = new GltfSpace(model.conventions);
  const maker = new PrimitiveMaker(model, space, options);
  const made = new Map<string, Primitive[]>();
  const shown = visibilities(model.nodes).map((it) => it || Boolean(options.includeHidden));
  const needed = withSkeletons(model, shown);

  const nodes = model.nodes.map((source, index): SceneNode => {
    const { name, parent, mesh, skin, light, camera, extras } = source;
    const omitted = !needed[index];
    const node: SceneNode = { name, parent, omitted, extras, ...space.transform(source) };
    if (!shown[index]) return node;
    if (mesh !== undefined) {
      const { influences, morphs, colors } = model.meshes[mesh];
      const isRigid = skin === undefined;
      const kept = morphs && keptMorphIndices(morphs, source.weights, options);
      node.primitives = once(made, `${mesh} ${isRigid} ${kept?.join()}`, () =>
        maker.make({
          ...model.meshes[mesh],
          colors: colors?.isMask && !options.keepsMasks ? undefined : colors,
          morphs: morphs && kept?.map((at) => morphs[at]),
          influences: isRigid ? undefined : influences,
        }),
      );
      node.skin = skin;
      node.weights = source.weights && kept?.map((at) => source.weights?.[at] || 0);
    }
    if (light) {
      const range = light.range && space.length(light.range);
      node.light = { ...light, color: space.color(light.color), range };
    }
    if (camera) node.camera = cameraOf(camera, space);
    const aim = (light ?? camera)?.aim;
    if (aim) node.aim = space.aim(aim);
    return node;
  });
  if (nodes.some((node) => node.aim)) fitToModel(nodes, model, space);
  const skins = model.skins.map((skin) => ({
    ...skin,
    inverseBindMatrices: space.matrices(skin.inverseBindMatrices),
  }));
  const scene = withEvenSkins({ nodes, skins, clips: [], viewpoint: space.viewpoint() });
  // A glTF's maker has wound its faces for glTF's own rule.
  return model.format === 'gltf' ? scene : withOutwardSkins(scene);
}

function keptMorphIndices(
  morphs: Morph[],
  weights: number[] | undefined,
  options: SceneOptions,
): number[] {
  return [...morphs.keys()].filter((at) => !options.withoutIdleMorphs || weights?.[at]);
}

/** The shown nodes, and the hidden bones that they hang from. */
function withSkeletons({ nodes, skins }: Model, shown: boolean[]): boolean[] {
  const needed = [...shown];
  for (const { skin } of nodes.filter((_, index) => shown[index])) {
    for (const joint of skins[skin ?? -1]?.joints ?? []) {
      for (let at: number | null = joint; at !== null && !needed[at]; at = nodes[at].parent) {
        needed[at] = true;
      }
    }
  }
  return needed;
}

function cameraOf(
  { verticalFov, orthographic: view }: Camera,
  space: GltfSpace,
): SceneNode['camera'] {
  const orthographic = view && {
    width: space.length(view.width),
    height: space.length(view.height),
  };
  return { verticalFov, orthographic, near: 0.01 };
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
    if (!light || model.nodes[index].light?.physical) return;
    const distance = Math.max(radius / 2, vec3.distance(world[index].slice(12, 15), centre));
    light.intensity *= Math.PI * (light.type === 'directional' ? 1 : distance ** 2);
  });
}
