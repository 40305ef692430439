import { checkLimit } from '../../shared/check-limit.ts';
import { LIMITS } from '../../shared/limits.ts';
import type { Mesh, Model } from '../../shared/model.ts';
import { visibilities } from '../geometry/transforms.ts';

/** Refuses a Model that is small as it stands, and would be vast once it was drawn or exported. */
export function checkWeight({ nodes, meshes, images }: Model): void {
  const visible = visibilities(nodes);
  const counts = meshes.map(verticesIn);
  const placed = sum(nodes, ({ mesh }, at) =>
    mesh !== undefined && visible[at] ? counts[mesh] : 0,
  );
  const morphed = sum(meshes, ({ morphs = [] }, at) => morphs.length * counts[at]);
  checkLimit(placed + morphed, LIMITS.vertices, 'vertices, with each instance and morph counted');

  // A picture that is past the limit by itself is never decoded.
  const pixels = images.map(({ width, height }) => width * height);
  const decoded = sum(pixels, (count) => (count <= LIMITS.imagePixels ? count : 0));
  checkLimit(decoded, LIMITS.embeddedPixels, 'pixels in all of its pictures');
}

/** The limit on triangles leaves out lines and points, so each of their corners counts here. */
function verticesIn({ positions, parts }: Mesh): number {
  const corners = sum(parts, ({ topology, count }) => (topology === 'triangles' ? 0 : count));
  return Math.max(positions.length / 3, corners);
}

function sum<T>(items: T[], amountOf: (item: T, index: number) => number): number {
  return items.reduce((total, item, index) => total + amountOf(item, index), 0);
}
