import { Box3, Mesh, Points, Vector3, type AnimationClip } from 'three';
import { strayTest } from '../../shared/strays.ts';
import { STUDIO } from '../../shared/studio.ts';
import type { LoadedModel, Shape } from './loaded-model.ts';

/** Of one shape. More would not move the camera by a pixel. */
const MOST_SAMPLES = 5000;
const SWEEP = {
  poses: 16,
  pointsInEach: 3000,
  /** In sizes of the model, how far it may reach out and still count as standing in place. */
  gestureReach: 0.375,
  /** And how far it may go before it would be a speck. */
  longestWay: 20,
};

/** Where a model's visible parts are, as it is posed now. */
export interface Extent {
  /** Only this takes in a cloud's strays. */
  whole: Box3;
  bounds: Box3;
  centre: Vector3;
  radius: number;
  /** The x, y and z of enough of its points to frame it by. */
  samples: number[];
}

export function measure(model: LoadedModel): Extent {
  const bounds = new Box3();
  const samples: number[] = [];
  const point = new Vector3();
  const shapes = worthFraming(model.shapesOf(model.root));
  const isCloud = shapes.every((shape) => shape instanceof Points);
  const strays = new Box3();
  for (const shape of shapes) {
    const positions = shape.geometry.getAttribute('position');
    const isStray = isCloud ? strayTest(positions.array) : undefined;
    const stride = Math.ceil(positions.count / MOST_SAMPLES);
    for (let i = 0; i < positions.count; i++) {
      const box = isStray?.(i * 3) ? strays : bounds;
      box.expandByPoint(placeOf(shape, i, point));
      if (box === bounds && i % stride === 0) samples.push(point.x, point.y, point.z);
    }
  }
  // A file with only lights and bones is framed by where those are.
  for (const node of bounds.isEmpty() ? model.nodes : []) {
    bounds.expandByPoint(node.getWorldPosition(point));
    samples.push(point.x, point.y, point.z);
  }
  if (bounds.isEmpty()) bounds.expandByPoint(point);
  const radius = sizeOf(bounds) / 2 || 1;
  return { whole: strays.union(bounds), bounds, centre: bounds.getCenter(point), radius, samples };
}

/**
 * Roughly all that the model passes through in a clip, which leaves it in some pose. Gives nothing
 * if the clip keeps near the model at rest, or goes so far that the model would be a speck.
 */
export function sweep(model: LoadedModel, clip: AnimationClip, atRest: Box3): Extent | undefined {
  const [bounds, part] = [new Box3(), new Box3()];
  const samples: number[] = [];
  const point = new Vector3();
  const shapes = worthFraming(model.shapesOf(model.root));
  const share = Math.max(8, SWEEP.pointsInEach / shapes.length);
  let size = sizeOf(atRest);
  for (let pose = 0; pose <= SWEEP.poses; pose++) {
    model.pose(clip, (clip.duration * pose) / SWEEP.poses);
    for (const shape of shapes) {
      const { count } = shape.geometry.getAttribute('position');
      part.makeEmpty();
      for (let i = 0; i < count; i += Math.ceil(count / share)) {
        part.expandByPoint(placeOf(shape, i, point));
        samples.push(point.x, point.y, point.z);
      }
      bounds.union(part);
      // It may grow from nothing.
      size = Math.max(size, sizeOf(part));
    }
  }
  const near = atRest.clone().expandByScalar(sizeOf(atRest) * SWEEP.gestureReach);
  const length = sizeOf(bounds);
  if (near.containsBox(bounds) || !(length > 0 && length <= size * SWEEP.longestWay))
    return undefined;
  return { whole: bounds, bounds, centre: bounds.getCenter(point), radius: length / 2, samples };
}

/** Only a mesh knows where its bones and morphs put a vertex. */
function placeOf(shape: Shape, vertex: number, point: Vector3): Vector3 {
  if (shape instanceof Mesh) shape.getVertexPosition(vertex, point);
  else point.fromBufferAttribute(shape.geometry.getAttribute('position'), vertex);
  return point.applyMatrix4(shape.matrixWorld);
}

function worthFraming(shapes: Shape[]): Shape[] {
  const solid = new Box3();
  for (const shape of shapes) if (shape instanceof Mesh) solid.union(boxOf(shape));
  const largest = sizeOf(solid) * STUDIO.mostFrameGrowth || Infinity;
  return shapes.filter((shape) => sizeOf(boxOf(shape).union(solid)) <= largest);
}

/** The bits of a corner's index say on which axes it is at the far end. */
export function cornersOf({ min, max }: Box3): Vector3[] {
  const corner = (bits: number): Vector3 =>
    new Vector3((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z);
  return [0, 1, 2, 3, 4, 5, 6, 7].map(corner);
}

function boxOf({ geometry, matrixWorld }: Shape): Box3 {
  return geometry.boundingBox?.clone().applyMatrix4(matrixWorld) ?? new Box3();
}

function sizeOf(box: Box3): number {
  return box.getSize(new Vector3()).length();
}
