// Lines and dots that are drawn over or beside a model.
import {
  BufferGeometry,
  LineBasicMaterial,
  LineSegments,
  Points,
  PointsMaterial,
  type LineBasicMaterialParameters,
  type Vector3,
} from 'three';

export type Stroke =
  LineSegments<BufferGeometry, LineBasicMaterial> | Points<BufferGeometry, PointsMaterial>;

export const ON_TOP = { depthTest: false };
/** Until it is given points. */
const UNPLACED = { visible: false, frustumCulled: false };

export function lines(look: LineBasicMaterialParameters): Stroke {
  const material = new LineBasicMaterial({ transparent: true, depthWrite: false, ...look });
  return Object.assign(new LineSegments(new BufferGeometry(), material), UNPLACED);
}

export function dots(color: number, size: number): Stroke {
  const look = { color, size, sizeAttenuation: false, transparent: true, ...ON_TOP };
  const points = new Points(new BufferGeometry(), new PointsMaterial(look));
  return Object.assign(points, UNPLACED);
}

/** They are kept relative to the first, since 32 bits are too few far from the origin. */
export function setPoints(stroke: Stroke, points: Vector3[]): void {
  stroke.visible = points.length > 0;
  if (!stroke.visible) return;
  stroke.position.copy(points[0]);
  stroke.geometry.dispose();
  stroke.geometry = new BufferGeometry().setFromPoints(
    points.map((it) => it.clone().sub(points[0])),
  );
}

export function disposeStroke({ geometry, material }: Stroke): void {
  geometry.dispose();
  material.dispose();
}
