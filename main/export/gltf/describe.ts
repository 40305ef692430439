import type { GLTF } from '@gltf-transform/core';
import type { Skin } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import type { Clip, MorphTarget, Primitive, Scene, SceneNode } from '../../scene/scene.ts';
import { Accessors } from './accessors.ts';
import { unlessDefault, unlessEmpty, type GltfAsset } from './asset.ts';
import { describeCamera, describeLight, LIGHTS } from './lights-and-cameras.ts';
import { GltfMaterials } from './materials.ts';

const MODES = { points: 0, lines: 1, triangles: 4 } as const;

/** What is said of the whole scene, beside its viewpoint. */
export type Extras = Record<string, unknown>;

/** When no node is omitted, the glTF's first nodes are the scene's, in their order. */
export function toGltf(scene: Scene, extras: Extras = {}): GltfAsset {
  return new GltfBuilder().build(scene, extras);
}

class GltfBuilder {
  private readonly data = new Accessors();
  private readonly materials = new GltfMaterials();
  private readonly nodes: GLTF.INode[] = [];
  private readonly meshes: GLTF.IMesh[] = [];
  private readonly cameras: GLTF.ICamera[] = [];
  private readonly lights: object[] = [];
  private readonly nodeIndices = new Map<number, number>();
  private readonly meshIndices = new Map<Primitive[], number>();
  private readonly skinIndices = new Map<Skin, number>();

  build(scene: Scene, extras: Extras): GltfAsset {
    const tops = this.addNodes(scene);
    const skins = [...this.skinIndices.keys()].map((skin) => this.skin(skin));
    const animations = scene.clips.map((clip) => this.animation(clip));

    const { data, lights } = this;
    const { materials, textures, samplers, images, extensions } = this.materials;
    if (lights.length > 0) extensions.add(LIGHTS);
    const json: GLTF.IGLTF = {
      asset: { generator: 'Vitrine', version: '2.0' },
      extensionsUsed: unlessEmpty([...extensions].sort()),
      extensions: unlessEmpty(lights) && { [LIGHTS]: { lights } },
      scene: 0,
      scenes: [{ nodes: tops, extras: { viewpoint: scene.viewpoint, ...extras } }],
      nodes: unlessEmpty(this.nodes),
      meshes: unlessEmpty(this.meshes),
      cameras: unlessEmpty(this.cameras),
      skins: unlessEmpty(skins),
      animations: unlessEmpty(animations),
      materials: unlessEmpty(materials),
      textures: unlessEmpty(textures),
      samplers: unlessEmpty(samplers),
      accessors: unlessEmpty(data.accessors),
      bufferViews: unlessEmpty(data.views),
      buffers: unlessEmpty(data.pieces) && [{ byteLength: data.byteLength }],
    };
    return { json, pieces: data.pieces, images };
  }

  /** Gives those at the top. */
  private addNodes({ nodes, skins }: Scene): number[] {
    const tops: number[] = [];
    nodes.forEach((source, index) => {
      if (source.omitted) return;
      const node = this.nodes.push(this.node(source, skins)) - 1;
      this.nodeIndices.set(index, node);
      if (source.parent === null) tops.push(node);
      else this.addChild(this.nodeIndices.get(source.parent), node);
    });
    for (const [index, node] of this.nodeIndices) this.addLightOrCamera(nodes[index], node);

    // The joints of a skin must all hang from one node.
    const needsRoot = spansSeveralRoots([...this.skinIndices.keys()], nodes);
    return needsRoot ? [this.nodes.push({ name: 'Root', children: tops }) - 1] : tops;
  }

  private addChild(parent: number | undefined, child: number): void {
    if (parent !== undefined) (this.nodes[parent].children ??= []).push(child);
  }

  private node(source: SceneNode, skins: Skin[]): GLTF.INode {
    const { name, primitives, weights, extras } = source;
    const skin = skins.at(source.skin ?? skins.length);
    return {
      name: name || undefined,
      translation: unlessDefault(source.translation, 0, 0, 0),
      rotation: unlessDefault(source.rotation, 0, 0, 0, 1),
      scale: unlessDefault(source.scale, 1, 1, 1),
      mesh: primitives && once(this.meshIndices, primitives, () => this.addMesh(name, primitives)),
      skin: skin && once(this.skinIndices, skin, () => this.skinIndices.size),
      weights: weights?.some((weight) => weight !== 0) ? weights : undefined,
      extras: extras && Object.keys(extras).length > 0 ? extras : undefined,
    };
  }

  private addMesh(name: string, primitives: Primitive[]): number {
    const targetNames = primitives.at(0)?.targets.map((target) => target.name) ?? [];
    this.meshes.push({
      name: name || undefined,
      primitives: primitives.map((primitive) => this.primitive(primitive)),
      extras: unlessEmpty(targetNames) && { targetNames },
    });
    return this.meshes.length - 1;
  }

  private primitive(source: Primitive): GLTF.IMeshPrimitive {
    const { indices, positions, uvs, influences } = source;
    const POSITION = this.data.addWithRange('VEC3', positions, 'vertices');
    const attributes: Record<string, number> = { POSITION };
    const others = [
      ['NORMAL', 'VEC3', source.normals],
      ['TEXCOORD_0', 'VEC2', uvs],
      ['TEXCOORD_1', 'VEC2', source.uvs2],
      ['COLOR_0', 'VEC4', source.colors],
      ['JOINTS_0', 'VEC4', influences?.joints],
      ['WEIGHTS_0', 'VEC4', influences?.weights],
    ] as const;
    for (const [semantic, type, values] of others) {
      if (values) attributes[semantic] = this.data.add(type, values, 'vertices');
    }
    // The largest 16-bit index is reserved, to restart a strip.
    const compact = positions.length / 3 < 0xffff ? new Uint16Array(indices) : indices;
    return {
      mode: MODES[source.topology],
      material: this.materials.indexOf(source.surface, uvs !== undefined),
      indices: this.data.add('SCALAR', compact, 'indices'),
      attributes,
      targets: unlessEmpty(source.targets.map((target) => this.target(target))),
    };
  }

  private target({ positions, normals }: MorphTarget): Record<string, number> {
    const POSITION = this.data.addOffsets(positions);
    return normals ? { POSITION, NORMAL: this.data.addOffsets(normals) } : { POSITION };
  }

  private skin({ name, joints, inverseBindMatrices }: Skin): GLTF.ISkin {
    return {
      name: name || undefined,
      joints: joints.flatMap((node) => this.nodeIndices.get(node) ?? []),
      inverseBindMatrices: this.data.add('MAT4', inverseBindMatrices),
    };
  }

  /** glTF's lights and cameras face -z, so one that doesn't hangs from a child that is turned. */
  private addLightOrCamera({ name, light, camera, aim }: SceneNode, node: number): void {
    if (!aim) return;
    const isTurned = Math.abs(aim[3]) < 1 - 1e-9;
    const holder: GLTF.INode = isTurned ? { name: `${name} aim`, rotation: aim } : this.nodes[node];
    if (isTurned) this.addChild(node, this.nodes.push(holder) - 1);
    if (camera) holder.camera = this.cameras.push(describeCamera(name, camera)) - 1;
    if (!light) return;
    holder.extensions = { [LIGHTS]: { light: this.lights.push(describeLight(name, light)) - 1 } };
  }

  private animation({ name, channels }: Clip): GLTF.IAnimation {
    return {
      name: name || undefined,
      samplers: channels.map(({ property, times, values, stepped }) => {
        const type = property === 'weights' ? 'SCALAR' : property === 'rotation' ? 'VEC4' : 'VEC3';
        return {
          input: this.data.addWithRange('SCALAR', times),
          output: this.data.add(type, values),
          interpolation: stepped ? 'STEP' : 'LINEAR',
        };
      }),
      channels: channels.map(({ node, property }, sampler) => ({
        sampler,
        target: { node: this.nodeIndices.get(node), path: property },
      })),
    };
  }
}

function spansSeveralRoots(skins: Skin[], nodes: SceneNode[]): boolean {
  if (skins.length === 0) return false;
  const roots: number[] = [];
  nodes.forEach(({ parent }, index) => roots.push(parent === null ? index : roots[parent]));
  return skins.some(({ joints }) => joints.some((joint) => roots[joint] !== roots[joints[0]]));
}
