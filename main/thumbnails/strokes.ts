import { pointSize } from '../../shared/studio.ts';
import type { Batch } from './projection.ts';

/** As a share of the picture's side. */
const LINE_WIDTH = 1 / 170;
const RECTANGLE = [0, 1, 2, 2, 1, 3];

/** Lines and points as small rectangles, so that there are only triangles to draw. */
export function asTriangles(batches: Batch[], size: number): Batch[] {
  const clouds = batches.filter(({ topology }) => topology === 'points');
  const widths = {
    points: pointSize(clouds.reduce((sum, { indices }) => sum + indices.length, 0)),
    lines: LINE_WIDTH,
  };
  return batches.map((batch) =>
    batch.topology === 'triangles'
      ? batch
      : rectangles(batch, Math.max(1, size * widths[batch.topology]) / 2),
  );
}

function rectangles(batch: Batch, reach: number): Batch {
  const step = batch.topology === 'lines' ? 2 : 1;
  const count = Math.floor(batch.indices.length / step);
  const points = new Float32Array(count * 12);
  const colors = batch.colors && new Float32Array(count * 16);
  const indices = new Uint32Array(count * 6);

  for (let item = 0; item < count; item++) {
    const start = batch.indices[item * step];
    const end = batch.indices[item * step + step - 1];
    const dx = batch.points[end * 3] - batch.points[start * 3];
    const dy = batch.points[end * 3 + 1] - batch.points[start * 3 + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    const alongX = length > 0 ? (dx * reach) / length : reach;
    const alongY = length > 0 ? (dy * reach) / length : 0;
    for (let corner = 0; corner < 4; corner++) {
      const from = corner < 2 ? start : end;
      const ahead = corner < 2 ? -1 : 1;
      const aside = corner % 2 === 0 ? -1 : 1;
      const to = item * 4 + corner;
      points[to * 3] = batch.points[from * 3] + alongX * ahead - alongY * aside;
      points[to * 3 + 1] = batch.points[from * 3 + 1] + alongY * ahead + alongX * aside;
      // A little nearer, so that a line wins over the surface that it lies on.
      points[to * 3 + 2] = batch.points[from * 3 + 2] * 1.002;
      if (!colors || !batch.colors) continue;
      for (let c = 0; c < 4; c++) colors[to * 4 + c] = batch.colors[from * 4 + c];
    }
    for (let i = 0; i < 6; i++) indices[item * 6 + i] = item * 4 + RECTANGLE[i];
  }
  const surface = { ...batch.surface, doubleSided: true, map: undefined };
  return { topology: 'triangles', indices, points, colors, surface, frontSign: 1 };
}
