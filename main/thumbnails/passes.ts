// The order in which triangles are drawn.
import type { Brush } from './brush.ts';

/** Backs come last, when most of them are hidden and so need no shading. */
export function drawSolid(brushes: Brush[]): void {
  for (const brush of brushes) drawSide(brush, 1);
  for (const brush of brushes) if (brush.doubleSided) drawSide(brush, -1);
}

function drawSide(brush: Brush, side: 1 | -1): void {
  brush.select();
  for (let corner = 0; corner < brush.indices.length; corner += 3) {
    const area = brush.frontArea(corner);
    if (area * side > 0) brush.draw(corner, area);
  }
}

/** From the farthest triangle to the nearest, each over what is there. */
export function drawTranslucent(brushes: Brush[]): void {
  let selected: Brush | undefined;
  for (const { brush, corner } of farthestFirst(brushes)) {
    if (brush !== selected) brush.select();
    selected = brush;
    brush.draw(corner, brush.frontArea(corner));
  }
}

function farthestFirst(brushes: Brush[]): { brush: Brush; corner: number }[] {
  const triangles: { brush: Brush; corner: number; nearness: number }[] = [];
  for (const brush of brushes) {
    const { points, indices, doubleSided } = brush;
    const near = (corner: number): number => points[indices[corner] * 3 + 2];
    for (let corner = 0; corner < indices.length; corner += 3) {
      if (!doubleSided && !(brush.frontArea(corner) > 0)) continue;
      const nearness = near(corner) + near(corner + 1) + near(corner + 2);
      triangles.push({ brush, corner, nearness });
    }
  }
  return triangles.sort(byNearness);
}

function byNearness(a: { nearness: number }, b: { nearness: number }): number {
  return a.nearness - b.nearness;
}
