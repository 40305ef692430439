import {
  Document,
  Logger,
  Primitive as GltfPrimitive,
  WebIO,
  type Accessor,
  type GLTF,
  type Material,
  type Mesh,
  type Node,
  type Texture,
} from '@gltf-transform/core';
import { KHRLightsPunctual, KHRTextureTransform } from '@gltf-transform/extensions';
import { once } from '../../shared/once.ts';
import { encodePng } from '../images/codecs.ts';
import type { Picture } from '../images/picture.ts';
import type { Clip, Primitive, Scene, SceneNode, Surface } from '../scene/scene.ts';

const MODES = {
  triangles: GltfPrimitive.Mode.TRIANGLES,
  lines: GltfPrimitive.Mode.LINES,
  points: GltfPrimitive.Mode.POINTS,
};

/** When no node is omitted, the file's first nodes are the scene's, in their order. */
export function writeGlb(scene: Scene): Promise<Uint8Array> {
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([KHRLightsPunctual, KHRTextureTransform]);
  return io.writeBinary(new GltfBuilder(scene).document);
}

class GltfBuilder {
  readonly document = new Document();
  private readonly nodes = new Map<number, Node>();
  private readonly meshes = new Map<Primitive[], Mesh>();
  private readonly materials = new Map<Surface, Material>();
  private readonly textures = new Map<Picture, Texture>();

  constructor({ nodes, clips, viewpoint }: Scene) {
    const root = this.document.getRoot();
    const scene = this.document.createScene().setExtras({ viewpoint });
    root.setDefaultScene(scene).getAsset().generator = 'Vitrine';

    nodes.forEach((source, index) => {
      if (source.omitted) return;
      const { name, translation, rotation, scale, parent, primitives } = source;
      const node = this.document.createNode(name);
      node.setTranslation(translation).setRotation(rotation).setScale(scale);
      if (primitives)
        node.setMesh(once(this.meshes, primitives, () => this.mesh(name, primitives)));
      (this.nodes.get(parent ?? -1) ?? scene).addChild(node);
      this.nodes.set(index, node);
    });
    for (const [index, node] of this.nodes) this.addLightOrCamera(nodes[index], node);
    for (const clip of clips) this.addAnimation(clip);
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
      const { topology, indices, positions, normals, uvs, colors, surface } = source;
      // The largest 16-bit index is reserved, to restart a strip.
      const compact = positions.length / 3 < 0xffff ? new Uint16Array(indices) : indices;
      const primitive = this.document
        .createPrimitive()
        .setMode(MODES[topology])
        .setIndices(this.accessor('SCALAR', compact))
        .setAttribute('POSITION', this.accessor('VEC3', positions))
        .setMaterial(once(this.materials, surface, () => this.material(surface)));
      if (normals) primitive.setAttribute('NORMAL', this.accessor('VEC3', normals));
      if (uvs) primitive.setAttribute('TEXCOORD_0', this.accessor('VEC2', uvs));
      if (colors) primitive.setAttribute('COLOR_0', this.accessor('VEC4', colors));
      source.targets.forEach((pose, index) => {
        const target = this.document.createPrimitiveTarget(`Pose ${index + 1}`);
        target.setAttribute('POSITION', this.accessor('VEC3', pose.positions));
        if (pose.normals) target.setAttribute('NORMAL', this.accessor('VEC3', pose.normals));
        primitive.addTarget(target);
      });
      mesh.addPrimitive(primitive);
    }
    return mesh;
  }

  private material(surface: Surface): Material {
    const material = this.document
      .createMaterial(surface.name)
      .setBaseColorFactor([...surface.color, surface.opacity])
      .setMetallicFactor(surface.metallic)
      .setRoughnessFactor(surface.roughness)
      .setEmissiveFactor(surface.emissive)
      .setDoubleSided(surface.doubleSided)
      .setAlphaMode(surface.translucent ? 'BLEND' : 'OPAQUE');
    if (!surface.map) return material;

    const { picture, offset, repeat } = surface.map;
    material.setBaseColorTexture(once(this.textures, picture, () => this.texture(picture)));
    if (offset.some((value) => value !== 0) || repeat.some((value) => value !== 1)) {
      const transform = this.document.createExtension(KHRTextureTransform).createTransform();
      transform.setOffset(offset).setScale(repeat);
      material
        .getBaseColorTextureInfo()
        ?.setExtension(KHRTextureTransform.EXTENSION_NAME, transform);
    }
    return material;
  }

  private texture({ name, pixels, original }: Picture): Texture {
    return this.document
      .createTexture(name)
      .setImage(original?.bytes ?? encodePng(pixels))
      .setMimeType(original?.mimeType ?? 'image/png');
  }

  /** glTF's lights and cameras face -z, so each hangs from a child that is turned its way. */
  private addLightOrCamera({ name, light, camera, aim }: SceneNode, parent: Node): void {
    if (!aim) return;
    const holder = this.document.createNode(`${name} aim`).setRotation(aim);
    parent.addChild(holder);
    if (camera) {
      const lens = this.document.createCamera(name).setYFov(camera.verticalFov);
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
    for (const { node, property, times, values } of channels) {
      const type = property === 'weights' ? 'SCALAR' : property === 'rotation' ? 'VEC4' : 'VEC3';
      const sampler = this.document
        .createAnimationSampler()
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
