// What the preview draws over the model: its skeleton, and the chosen object.
import { DoubleSide, Group, Mesh, MeshBasicMaterial, SkinnedMesh, Vector3 } from 'three';
import type { LoadedModel } from './loaded-model.ts';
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
    const surfaces = top ? model.shapesOf(top).filter((shape) => shape instanceof Mesh) : [];
    // A light or a camera has no surface to tint, so its place is marked.
    setPoints(this.pivot, chosen !== undefined && surfaces.length === 0 ? [at(chosen)] : []);
    this.highlight.clear();
    for (const surface of surfaces) this.highlight.add(this.tinted(surface));
  }

  dispose(): void {
    [this.links, this.joints, this.pivot].forEach(disposeStroke);
    this.tint.dispose();
  }

  private tinted(surface: Mesh): Mesh {
    const { geometry, matrixWorld, morphTargetInfluences } = surface;
    const shared = { matrix: matrixWorld, matrixAutoUpdate: false, morphTargetInfluences };
    const copy = new (surface instanceof SkinnedMesh ? SkinnedMesh : Mesh)(geometry, this.tint);
    if (surface instanceof SkinnedMesh) {
      const { skeleton, bindMatrix, boundingSphere } = surface;
      Object.assign(copy, { skeleton, bindMatrix, boundingSphere });
    }
    return Object.assign(copy, shared, { frustumCulled: false, matrixWorldNeedsUpdate: true });
  }
}
