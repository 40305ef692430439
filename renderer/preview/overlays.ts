// What the preview draws over the model: its skeleton, and the chosen object.
import {
  DoubleSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  Points,
  PointsMaterial,
  SkinnedMesh,
  Vector3,
} from 'three';
import type { LoadedModel, Shape } from './loaded-model.ts';
import { isSkeletal } from './stage-model.ts';
import { disposeStroke, dots, lines, ON_TOP, setPoints } from './strokes.ts';

const ACCENT = 0x3f7bff;
const BONE = 0xf0a030;

export class Overlays {
  readonly root = new Group();
  private readonly links = lines({ color: BONE, ...ON_TOP });
  private readonly joints = dots(BONE, 6);
  private readonly pivot = dots(ACCENT, 9);
  private readonly highlight = new Group();
  private readonly tint = new MeshBasicMaterial({
    color: ACCENT,
    opacity: 0.65,
    transparent: true,
    side: DoubleSide,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -1,
  });
  private readonly lineTint = new LineBasicMaterial({ color: ACCENT, transparent: true });
  private readonly pointTint = new PointsMaterial({
    color: ACCENT,
    size: 3,
    sizeAttenuation: false,
    transparent: true,
  });

  constructor() {
    this.root.add(this.highlight, this.links, this.joints, this.pivot);
    this.links.renderOrder = this.joints.renderOrder = 1;
    this.pivot.renderOrder = 2;
  }

  /** Follows the model's present pose. */
  update(model: LoadedModel, visible: boolean[], showsSkeleton: boolean, chosen?: number): void {
    const { nodes } = model.source.summary;
    // The summary is newer than the GLB, or older, for a moment after the file has changed.
    const at = (node: number): Vector3 =>
      new Vector3().setFromMatrixPosition((model.nodes[node] ?? model.root).matrixWorld);

    const isWanted =
      showsSkeleton ||
      (chosen !== undefined && isSkeletal(nodes[chosen])) ||
      model.shapesOf(model.root).length === 0;
    const skeleton = isWanted
      ? nodes.flatMap((node, index) => (visible[index] && isSkeletal(node) ? index : []))
      : [];
    const endsOf = (joint: number): number[] => {
      const { links, parent } = nodes[joint];
      return links ?? (parent !== null && isSkeletal(nodes[parent]) ? [parent] : []);
    };
    setPoints(this.joints, skeleton.map(at));
    setPoints(
      this.links,
      skeleton.flatMap((joint) => endsOf(joint).flatMap((end) => [at(joint), at(end)])),
    );

    const top = chosen === undefined ? undefined : model.nodes[chosen];
    const shapes = top ? model.shapesOf(top) : [];
    // A light or a camera has nothing to tint, so its place is marked.
    setPoints(this.pivot, chosen !== undefined && shapes.length === 0 ? [at(chosen)] : []);
    this.highlight.clear();
    for (const shape of shapes) this.highlight.add(this.tinted(shape));
  }

  dispose(): void {
    [this.links, this.joints, this.pivot].forEach(disposeStroke);
    for (const tint of [this.tint, this.lineTint, this.pointTint]) tint.dispose();
  }

  private tinted(shape: Shape): Shape {
    const { matrixWorld, morphTargetInfluences } = shape;
    const shared = { matrix: matrixWorld, matrixAutoUpdate: false, morphTargetInfluences };
    const copy = this.copyOf(shape);
    return Object.assign(copy, shared, { frustumCulled: false, matrixWorldNeedsUpdate: true });
  }

  private copyOf(shape: Shape): Shape {
    const { geometry } = shape;
    if (shape instanceof SkinnedMesh) {
      const { skeleton, bindMatrix, boundingSphere } = shape;
      const binding = { skeleton, bindMatrix, boundingSphere };
      return Object.assign(new SkinnedMesh(geometry, this.tint), binding);
    }
    if (shape instanceof Mesh) return new Mesh(geometry, this.tint);
    if (shape instanceof Points) return new Points(geometry, this.pointTint);
    return new LineSegments(geometry, this.lineTint);
  }
}
