import {
  AnimationMixer,
  Box3,
  Light,
  Line,
  Mesh,
  MeshStandardMaterial,
  Points,
  SkinnedMesh,
  Texture,
  Vector3,
  type AnimationClip,
  type Material,
  type Object3D,
  type Raycaster,
} from 'three';
import { GLTFLoader, type GLTF } from 'three/addons/loaders/GLTFLoader.js';
import type { Vec3 } from '../../shared/model.ts';
import { STUDIO } from '../../shared/studio.ts';

type Drawable = Mesh | Line | Points;

/** Unlike `visible`, a layer doesn't hide an object's children with it. */
const SHOWN_LAYER = 0;
const HIDDEN_LAYER = 1;

/** A preview's GLB in three's objects, addressed by the indices of the Model's nodes. */
export class LoadedModel {
  readonly root: Object3D;
  readonly nodes: Object3D[];
  readonly clips: AnimationClip[];
  readonly viewpoint: Vector3;
  private readonly nodeOfDrawable = new Map<Drawable, number>();
  private readonly mixer: AnimationMixer;

  static async parse(glb: ArrayBuffer): Promise<LoadedModel> {
    const gltf = await new GLTFLoader().parseAsync(glb, '');
    return new LoadedModel(gltf, (await gltf.parser.getDependencies('node')) as Object3D[]);
  }

  private constructor({ scene, animations }: GLTF, nodes: Object3D[]) {
    this.root = scene;
    this.nodes = nodes;
    this.clips = animations;
    this.viewpoint = new Vector3(...(scene.userData.viewpoint as Vec3));
    this.mixer = new AnimationMixer(scene);

    const indices = new Map<Object3D | null, number>(nodes.map((node, index) => [node, index]));
    scene.traverse((object) => {
      // The studio's lamps light every model alike.
      if (object instanceof Light) object.visible = false;
      if (!isDrawable(object)) return;
      // A node with several primitives holds them as its children.
      this.nodeOfDrawable.set(object, indices.get(object) ?? indices.get(object.parent) ?? -1);
      object.frustumCulled = false;
    });
    for (const material of this.materials()) {
      material.opacity = Math.max(material.opacity, STUDIO.leastOpacity);
      if (material instanceof MeshStandardMaterial) {
        material.metalness = Math.min(material.metalness, STUDIO.mostMetallic);
        if (material.map) material.map.anisotropy = 4;
      }
    }
  }

  setVisible(visible: boolean[]): void {
    for (const [drawable, node] of this.nodeOfDrawable) {
      drawable.layers.set(visible[node] ? SHOWN_LAYER : HIDDEN_LAYER);
    }
  }

  setWireframe(wireframe: boolean): void {
    for (const it of this.materials()) if ('wireframe' in it) it.wireframe = wireframe;
  }

  /** With no clip, the rest pose. */
  pose(clip: AnimationClip | undefined, seconds: number): void {
    this.mixer.stopAllAction();
    if (!clip) return;
    this.mixer.clipAction(clip).play();
    // At its very end a looping clip is back at its start.
    this.mixer.setTime(Math.min(seconds, clip.duration * 0.9999));
  }

  /** The shown shapes at or below a node. */
  shapesOf(top: Object3D): Drawable[] {
    const shapes: Drawable[] = [];
    top.traverse((it) => isDrawable(it) && it.layers.isEnabled(SHOWN_LAYER) && shapes.push(it));
    return shapes;
  }

  /** The vertices that a view should take in, in world space. */
  forEachPoint(visit: (point: Vector3) => void): void {
    this.root.updateMatrixWorld();
    const point = new Vector3();
    for (const shape of worthFraming(this.shapesOf(this.root))) {
      const positions = shape.geometry.getAttribute('position');
      for (let i = 0; i < positions.count; i++) {
        // Only a mesh knows where its bones and morphs put a vertex.
        if (shape instanceof Mesh) shape.getVertexPosition(i, point);
        else point.fromBufferAttribute(positions, i);
        visit(point.applyMatrix4(shape.matrixWorld));
      }
    }
  }

  bounds(): Box3 {
    const box = new Box3();
    this.forEachPoint((point) => box.expandByPoint(point));
    // A file with only lights and bones is framed by where those are.
    if (box.isEmpty())
      for (const node of this.nodes) box.expandByPoint(node.getWorldPosition(new Vector3()));
    return box;
  }

  nodeAt(ray: Raycaster): number | undefined {
    const surfaces = this.shapesOf(this.root).filter((shape) => shape instanceof Mesh);
    const [hit] = ray.intersectObjects(surfaces, false);
    return hit && this.nodeOfDrawable.get(hit.object as Drawable);
  }

  dispose(): void {
    for (const shape of this.nodeOfDrawable.keys()) {
      shape.geometry.dispose();
      if (shape instanceof SkinnedMesh) shape.skeleton.dispose();
    }
    for (const material of this.materials()) {
      for (const map of Object.values(material).filter((it) => it instanceof Texture)) {
        if (map.image instanceof ImageBitmap) map.image.close();
        map.dispose();
      }
      material.dispose();
    }
  }

  private materials(): Set<Material> {
    return new Set([...this.nodeOfDrawable.keys()].flatMap(({ material }) => material));
  }
}

function worthFraming(shapes: Drawable[]): Drawable[] {
  const solid = new Box3();
  for (const shape of shapes) if (shape instanceof Mesh) solid.union(boxOf(shape));
  const largest = sizeOf(solid) * STUDIO.mostFrameGrowth || Infinity;
  return shapes.filter((shape) => sizeOf(boxOf(shape).union(solid)) <= largest);
}

function boxOf({ geometry, matrixWorld }: Drawable): Box3 {
  return geometry.boundingBox?.clone().applyMatrix4(matrixWorld) ?? new Box3();
}

function sizeOf(box: Box3): number {
  return box.getSize(new Vector3()).length();
}

function isDrawable(object: Object3D): object is Drawable {
  return object instanceof Mesh || object instanceof Line || object instanceof Points;
}
