import type { Vec2, Vec3 } from '../../shared/model.ts';
import { once } from '../../shared/once.ts';
import type { Corner } from '../formats/truespace/write/objects.ts';
import type { Paint } from './paints.ts';
import type { Point, Solid } from './solid.ts';

export interface Welded {
  vertices: Vec3[];
  uvs: Vec2[];
  paints: Paint[];
  faces: { rings: Corner[][]; paint: number }[];
}

const STEPS_PER_UNIT = 2000;
/** Points are told apart in a cube 65 units wide, so that one number can hold all three steps. */
const STEPS_ACROSS = 2 ** 17;

/** Lists each point once, as files do, so that faces which touch are smoothed together. */
export function weld({ polygons }: Solid): Welded {
  const vertices = new PointList<Vec3>();
  const uvs = new PointList<Vec2>();
  const paints = [...new Set(polygons.flatMap(({ paint }) => paint ?? []))];
  const toCorners = (ring: Point[]): Corner[] =>
    ring
      .map(({ position, uv }): Corner => [vertices.add(position), uvs.add(uv)])
      // At the pole of a lathe, a quad has a side of no length.
      .filter(([vertex], i, all) => vertex !== all[(i + 1) % all.length][0]);
  const faces = polygons
    .map(({ rings, paint }) => ({
      rings: rings.map(toCorners),
      paint: paint ? paints.indexOf(paint) : -1,
    }))
    .filter(({ rings }) => rings[0].length >= 3);
  return { vertices: vertices.points, uvs: uvs.points, paints, faces };
}

class PointList<T extends number[]> {
  readonly points: T[] = [];
  private readonly indices = new Map<number, number>();

  add(point: T): number {
    const steps = point.map((value) => Math.round(value * STEPS_PER_UNIT));
    const key = steps.reduce((sum, step) => sum * STEPS_ACROSS + step, 0);
    const rounded = (): T => steps.map((step) => step / STEPS_PER_UNIT) as T;
    return once(this.indices, key, () => this.points.push(rounded()) - 1);
  }
}
