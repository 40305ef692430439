import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../shared/model.ts';
import { polar, points, rectangle, TURN } from './outlines.ts';
import { Solid, times, type Point } from './solid.ts';

/** A grid of quads. It faces whoever sees its columns go right and its rows go up. */
export function sheet(columns: number, rows: number, place: (u: number, v: number) => Vec3): Solid {
  const grid = times(rows + 1, (row) =>
    times(columns + 1, (column): Point => {
      const [u, v] = [column / columns, row / rows];
      return { position: place(u, v), uv: [u, v] };
    }),
  );
  const quad = (x: number, y: number): Point[] => [
    grid[y][x],
    grid[y][x + 1],
    grid[y + 1][x + 1],
    grid[y + 1][x],
  ];
  return new Solid(times(rows, (y) => times(columns, (x) => ({ rings: [quad(x, y)] }))).flat());
}

/** Spins a profile of radii and heights, listed from the bottom, about the y axis. */
export function lathe(profile: number[][] | string, sides = 28): Solid {
  const rows = typeof profile === 'string' ? points(profile) : profile;
  return sheet(sides, rows.length - 1, (u, v) => {
    const [radius, y] = rows[Math.round(v * (rows.length - 1))];
    const [z, x] = polar(radius, TURN * u);
    return [x, y, z];
  });
}

/** Gives depth, along z, to an outline and its holes, all of them counter-clockwise. */
export function extrude(outline: number[][], depth: number, holes: number[][][] = []): Solid {
  const rings = [outline, ...holes.map((hole) => hole.toReversed())];
  const at = ([x, y]: number[], side: number): Point => ({
    position: [x, y, (side * depth) / 2],
    uv: [x, y],
  });
  const walls = rings.flatMap((ring) =>
    ring.map((a, i) => {
      const b = ring[(i + 1) % ring.length];
      return { rings: [[at(a, -1), at(b, -1), at(b, 1), at(a, 1)]] };
    }),
  );
  return new Solid([
    { rings: rings.map((ring) => ring.map((point) => at(point, 1))) },
    { rings: rings.map((ring) => ring.toReversed().map((point) => at(point, -1))) },
    ...walls,
  ]);
}

/** Follows a path of x, y, z and radius, which must nowhere run along the z axis. */
export function tube(path: number[][] | string, sides = 10): Solid {
  const rows = typeof path === 'string' ? points(path) : path;
  const last = rows.length - 1;
  return sheet(sides, last, (u, v) => {
    const row = Math.round(v * last);
    const [along, right, front]: Vec3[] = times(3, () => [0, 0, 0]);
    vec3.subtract(along, rows[Math.min(last, row + 1)], rows[Math.max(0, row - 1)]);
    vec3.normalize(right, vec3.cross(right, along, [0, 0, 1]));
    vec3.normalize(front, vec3.cross(front, right, along));
    const [a, b] = polar(rows[row][3], TURN * u);
    const [x, y, z] = times(3, (i) => rows[row][i] + a * front[i] + b * right[i]);
    return [x, y, z];
  });
}

export function box(width: number, height: number, depth: number): Solid {
  return extrude(rectangle(width, height), depth);
}

/** Stands on the origin. */
export function cylinder(radius: number, height: number, sides = 20): Solid {
  return lathe(`0,0 ${radius},0 ${radius},${height} 0,${height}`, sides);
}

export function sphere(radius: number, sides = 12): Solid {
  const rows = Math.ceil(sides / 2);
  return lathe(
    times(rows + 1, (i) => polar(radius, Math.PI * (i / rows - 0.5))),
    sides,
  );
}

/** Lies flat, around the y axis. */
export function torus(radius: number, thickness: number, sides = 24, rows = 8): Solid {
  const section = times(rows + 1, (i) => polar(thickness, TURN * (i / rows - 0.5)));
  return lathe(
    section.map(([x, y]) => [radius + x, y]),
    sides,
  );
}

/** A box with well-rounded edges: a superellipsoid. */
export function cushion(width: number, height: number, depth: number): Solid {
  const swell = (value: number): number =>
    Math.sign(value) * Number(Math.abs(value).toFixed(6)) ** 0.25;
  return sphere(1, 24)
    .warp(([x, y, z]) => [swell(x), swell(y), swell(z)])
    .scale(width / 2, height / 2, depth / 2);
}
