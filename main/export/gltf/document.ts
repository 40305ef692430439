import {
  Document,
  Logger,
  Primitive as GltfPrimitive,
  type Accessor,
  type GLTF,
  type Mesh,
  type Node,
  type Skin as GltfSkin,
} from '@gltf-transform/core';
import { KHRLightsPunctual } from '@gltf-transform/extensions';
import type { Skin } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import type { Clip, Primitive, Scene, SceneNode } from '../../scene/scene.ts';
import { GltfMaterials } from './materials.ts';

const MODES = {
  triangles: GltfPrimitive.Mode.TRIANGLES,
  lines: GltfPrimitive.Mode.LINES,
  points: GltfPrimitive.Mode.POINTS,
};

/** When no node is omitted, the document's first nodes are the scene's, in their order. */
export function toDocument(scene: Scene): Document {
  return new DocumentBuilder(scene).document;
}

class DocumentBuilder {
  readonly document = new Document().setLogger(new Logger(Logger.Verbosity.SILENT));
  private readonly nodes = new Map<number, Node>();
  private readonly meshes = new Map<Primitive[], Mesh>();
  private readonly skins = new Map<Skin, GltfSkin>();
  private readonly materials = new GltfMaterials(this.document);

  constructor({ nodes, skins, clips, viewpoint }: Scene) {
    const root = this.document.getRoot();
    const scene = this.document.createScene().setExtras({ viewpoint });
    root.setDefaultScene(scene).getAsset().generator = 'Vitrine';

    const tops: Node[] = [];
    nodes.forEach((source, index) => {
      if (source.omitted) return;
      const node = this.node(source);
      if (source.parent === null) tops.push(node);
      else this.nodes.get(source.parent)?.addChild(node);
      this.nodes.set(index, node);
    });
    for (const [index, node] of this.nodes) {
      this.addLightOrCamera(nodes[index], node);
      const skin = skins.at(nodes[index].skin ?? skins.length);
      if (skin) node.setSkin(once(this.skins, skin, () => this.skin(skin)));
    }
    // The joints of a skin must all hang from one node.
    const needsRoot = [...this.skins.keys()].some((skin) => hasSeveralRoots(skin, nodes));
    const holder = needsRoot ? this.document.createNode('Root') : undefined;
    if (holder) scene.addChild(holder);
    for (const top of tops) (holder ?? scene).addChild(top);
    for (const clip of clips) this.addAnimation(clip);
  }

  private node(source: SceneNode): Node {
    const { name, translation, rotation, scale, primitives, weights, extras } = source;
    const node = this.document.createNode(name);
    node.setTranslation(translation).setRotation(rotation).setScale(scale);
    if (primitives) node.setMesh(once(this.meshes, primitives, () => this.mesh(name, primitives)));
    if (weights?.some((weight) => weight !== 0)) node.setWeights(weights);
    if (extras) node.setExtras(extras);
    return node;
  }

  private accessor(
    type: GLTF.AccessorType,
    array: Float32Array | Uint32Array | Uint16Array,
  ): Accessor {
    const buffer = this.document.getRoot().listBuffers()[0] ?? this.document.createBuffer();
    return this.document
      .createAccessor('', buffer)
      .setType(type)
      .setArray(array as Float32Array<ArrayBuffer>);
  }

  private mesh(name: string, primitives: Primitive[]): Mesh {
    const mesh = this.document.createMesh(name);
    for (const source of primitives) {
      const { topology, indices, positions, influences, surface } = source;
      // The largest 16-bit index is reserved, to restart a strip.
      const compact = positions.length / 3 < 0xffff ? new Uint16Array(indices) : indices;
      const primitive = this.document
        .createPrimitive()
        .setMode(MODES[topology])
        .setIndices(this.accessor('SCALAR', compact))
        .setMaterial(this.materials.of(surface, source.uvs !== undefined));
      const attributes = [
        ['POSITION', 'VEC3', positions],
        ['NORMAL', 'VEC3', source.normals],
        ['TEXCOORD_0', 'VEC2', source.uvs],
        ['TEXCOORD_1', 'VEC2', source.uvs2],
        ['COLOR_0', 'VEC4', source.colors],
        ['JOINTS_0', 'VEC4', influences?.joints],
        ['WEIGHTS_0', 'VEC4', influences?.weights],
      ] as const;
      for (const [semantic, type, values] of attributes) {
        if (values) primitive.setAttribute(semantic, this.accessor(type, values));
      }
      for (const pose of source.targets) {
        const target = this.document.createPrimitiveTarget(pose.name);
        target.setAttribute('POSITION', this.accessor('VEC3', pose.positions));
        if (pose.normals) target.setAttribute('NORMAL', this.accessor('VEC3', pose.normals));
        primitive.addTarget(target);
      }
      mesh.addPrimitive(primitive);
    }
    return mesh;
  }

  private skin({ name, joints, inverseBindMatrices }: Skin): GltfSkin {
    const skin = this.document.createSkin(name);
    for (const joint of joints.flatMap((node) => this.nodes.get(node) ?? [])) skin.addJoint(joint);
    return skin.setInverseBindMatrices(this.accessor('MAT4', inverseBindMatrices));
  }

  /** glTF's lights and cameras face -z, so one that doesn't hangs from a child that is turned. */
  private addLightOrCamera({ name, light, camera, aim }: SceneNode, node: Node): void {
    if (!aim) return;
    const isTurned = Math.abs(aim[3]) < 1 - 1e-9;
    const holder = isTurned ? this.document.createNode(`${name} aim`).setRotation(aim) : node;
    if (isTurned) node.addChild(holder);
    if (camera) {
      const lens = this.document.createCamera(name).setYFov(camera.verticalFov);
      const view = camera.orthographic;
      if (view)
        lens
          .setType('orthographic')
          .setXMag(view.width / 2)
          .setYMag(view.height / 2);
      holder.setCamera(lens.setZNear(camera.near).setZFar(camera.near * 1e6));
    }
    if (!light) return;
    const lamp = this.document.createExtension(KHRLightsPunctual).createLight(name);
    lamp.setType(light.type).setColor(light.color).setIntensity(light.intensity);
    if (light.cone) {
      const outer = Math.min(Math.max(light.cone.outer, 0.01), 1.57);
      lamp.setOuterConeAngle(outer).setInnerConeAngle(Math.min(light.cone.inner, outer * 0.99));
    }
    holder.setExtension(KHRLightsPunctual.EXTENSION_NAME, lamp);
  }

  private addAnimation({ name, channels }: Clip): void {
    const animation = this.document.createAnimation(name);
    for (const { node, property, times, values, stepped } of channels) {
      const type = property === 'weights' ? 'SCALAR' : property === 'rotation' ? 'VEC4' : 'VEC3';
      const sampler = this.document
        .createAnimationSampler()
        .setInterpolation(stepped ? 'STEP' : 'LINEAR')
        .setInput(this.accessor('SCALAR', times))
        .setOutput(this.accessor(type, values));
      const channel = this.document
        .createAnimationChannel()
        .setTargetNode(this.nodes.get(node) ?? null)
        .setTargetPath(property)
        .setSampler(sampler);
      animation.addSampler(sampler).addChannel(channel);
    }
  }
}

function hasSeveralRoots({ joints }: Skin, nodes: SceneNode[]): boolean {
  const roots: number[] = [];
  nodes.forEach(({ parent }, index) => roots.push(parent === null ? index : roots[parent]));
  return joints.some((joint) => roots[joint] !== roots[joints[0]]);
}
