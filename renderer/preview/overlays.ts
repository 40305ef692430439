// What the preview draws besides the model: a floor, the skeleton, and the chosen object.
import {
  BufferGeometry,
  DoubleSide,
  GridHelper,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  Points,
  PointsMaterial,
  Vector3,
  type Box3,
} from 'three';
import type { NodeReport } from '../../shared/reports.ts';
import type { LoadedModel } from './loaded-model.ts';

const ACCENT = 0x3f7bff;
const BONE = 0xf0a030;
const ON_TOP = { depthTest: false, transparent: true };

export class Overlays {
  readonly root = new Group();
  readonly floor = new GridHelper(1, 12, 0x888888, 0x888888);
  private readonly links = new LineSegments(
    new BufferGeometry(),
    new LineBasicMaterial({ color: BONE, ...ON_TOP }),
  );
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
    Object.assign(this.floor.material, { transparent: true, opacity: 0.25, depthWrite: false });
    this.links.frustumCulled = false;
    this.root.add(this.floor, this.highlight, this.links, this.joints, this.pivot);
  }

  placeFloor(bounds: Box3): void {
    const size = bounds.getSize(new Vector3());
    bounds.getCenter(this.floor.position).setY(bounds.min.y - size.length() / 1000);
    this.floor.scale.setScalar(Math.max(size.x, size.z, size.y * 0.7) * 1.5 || 1);
  }

  /** Follows the model's present pose. */
  update(model: LoadedModel, nodes: NodeReport[], visible: boolean[], chosen?: number): void {
    model.root.updateMatrixWorld();
    const at = (node: number): Vector3 =>
      new Vector3().setFromMatrixPosition(model.nodes[node].matrixWorld);
    const skeleton = nodes.flatMap(({ kind }, node) =>
      visible[node] && (kind === 'bone' || kind === 'joint') ? [node] : [],
    );
    setPoints(this.joints, skeleton.map(at));
    setPoints(
      this.links,
      skeleton.flatMap((joint) =>
        (nodes[joint].links ?? []).flatMap((end) => [at(joint), at(end)]),
      ),
    );

    const shapes = chosen === undefined ? [] : model.shapesOf(model.nodes[chosen]);
    const surfaces = shapes.filter((shape) => shape instanceof Mesh);
    // A light or a camera has no surface to tint, so its place is marked.
    setPoints(this.pivot, chosen !== undefined && surfaces.length === 0 ? [at(chosen)] : []);
    this.highlight.clear();
    for (const { geometry, matrixWorld, morphTargetInfluences } of surfaces) {
      const copy = new Mesh(geometry, this.tint);
      Object.assign(copy, {
        matrix: matrixWorld,
        matrixAutoUpdate: false,
        morphTargetInfluences,
        frustumCulled: false,
      });
      this.highlight.add(copy);
    }
  }
}

function dots(color: number, size: number): Points {
  const points = new Points(
    new BufferGeometry(),
    new PointsMaterial({ color, size, sizeAttenuation: false, ...ON_TOP }),
  );
  points.frustumCulled = false;
  return points;
}

function setPoints(shape: Points | LineSegments, points: Vector3[]): void {
  shape.visible = points.length > 0;
  if (!shape.visible) return;
  shape.geometry.dispose();
  shape.geometry = new BufferGeometry().setFromPoints(points);
}
