import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { vec3 } from 'gl-matrix';

/**
 * Measures a file as assimp reads it. Its `info` counts identical meshes once, so it is asked for
 * an STL, in which each instance stands where it belongs.
 */
export async function measureWithAssimp(path: string) {
  const copy = `${path}.assimp.stl`;
  // Without -ptv, which flattens the nodes first, assimp 5.2 aborts on copying any glTF light.
  await promisify(execFile)('assimp', ['export', path, copy, '-fstl', '-ptv']);
  // A line comes out as a facet with two vertices.
  const facets = [...readFileSync(copy, 'utf8').matchAll(/(?:vertex .*\s+){3}/g)];
  const [min, max] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  let volume = 0;
  for (const [facet] of facets) {
    const [, a, b, c] = facet.split('vertex').map((row) => row.trim().split(' ').map(Number));
    for (const point of [a, b, c]) {
      vec3.min(min, min, point);
      vec3.max(max, max, point);
    }
    volume += vec3.dot(a, vec3.cross([], b, c)) / 6;
  }
  return { triangles: facets.length, extents: vec3.subtract([], max, min), volume };
}
