import { mat4, quat, vec3 } from 'gl-matrix';
import type { Vec2, Vec3 } from '../../shared/model.ts';
import type { Paint } from './paints.ts';

export interface Point {
  position: Vec3;
  uv: Vec2;
}

export interface Polygon {
  /** The outline, counter-clockwise from outside, and then any holes. */
  rings: Point[][];
  paint?: Paint;
}

/** Polygons in a space where y is up and a model faces +z. Each method gives a new solid. */
export class Solid {
  readonly polygons: Polygon[];

  constructor(polygons: Polygon[]) {
    this.polygons = polygons;
  }

  /** Covers only what is still bare. */
  paint(paint: Paint): Solid {
    return new Solid(this.polygons.map((polygon) => ({ paint, ...polygon })));
  }

  move(x: number, y: number, z: number): Solid {
    return this.warp((point) => [point[0] + x, point[1] + y, point[2] + z]);
  }

  scale(x: number, y = x, z = x): Solid {
    return this.warp((point) => [point[0] * x, point[1] * y, point[2] * z]);
  }

  /** In degrees: about x, then y, then z. */
  turn(x: number, y: number, z: number): Solid {
    const matrix = mat4.fromQuat(mat4.create(), quat.fromEuler(quat.create(), x, y, z));
    return this.warp((point) => {
      const turned: Vec3 = [0, 0, 0];
      vec3.transformMat4(turned, point, matrix);
      return turned;
    });
  }

  /** Copies, evenly spread about the y axis. */
  around(count: number): Solid {
    return join(times(count, (i) => this.turn(0, (360 * i) / count, 0)));
  }

  /** With its mirror image in x. */
  paired(): Solid {
    const mirrored = this.scale(-1, 1, 1).polygons.map((polygon) => ({
      ...polygon,
      rings: polygon.rings.map((ring) => ring.toReversed()),
    }));
    return new Solid([...this.polygons, ...mirrored]);
  }

  warp(place: (position: Vec3) => Vec3): Solid {
    const moved = ({ position, uv }: Point): Point => ({ position: place(position), uv });
    return new Solid(
      this.polygons.map((it) => ({ ...it, rings: it.rings.map((ring) => ring.map(moved)) })),
    );
  }
}

export function join(solids: Solid[]): Solid {
  return new Solid(solids.flatMap((solid) => solid.polygons));
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
