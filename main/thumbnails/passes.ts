// The three ways of drawing triangles into the samples, in the order in which they are used.
import { SAMPLE_ROWS } from './coverage.ts';
import { over, type Samples } from './samples.ts';
import type { Shader } from './shader.ts';

/** Finds the nearest triangle at each sample first, so that nothing hidden is shaded. */
export function drawOpaque(samples: Samples, shaders: Shader[]): void {
  if (shaders.length === 0) return;
  shaders.forEach((shader, owner) => keepNearest(samples, shader, owner));
  for (let y = 0; y < samples.size; y++) shadeNearest(samples, shaders, y * SAMPLE_ROWS);
}

/** Until a sample is shaded, its colour holds its triangle's first corner. */
function keepNearest(samples: Samples, shader: Shader, owner: number): void {
  const { size, nearness, colors, owners, coverage } = samples;
  for (let corner = 0; corner < shader.indices.length; corner += 3) {
    const spans = shader.isShown(corner) ? coverage.scan(shader, corner) : 0;
    const { step } = coverage;
    for (let span = 0; span < spans; span++) {
      const start = coverage.rows[span] * size;
      const end = start + coverage.to[span];
      let near = coverage.nearness[span];
      for (let at = start + coverage.from[span]; at < end; at++, near += step) {
        if (near <= nearness[at]) continue;
        nearness[at] = near;
        owners[at] = owner;
        colors[at] = corner;
      }
    }
  }
}

/** One row of pixels. Samples of a pixel that show the same triangle share one colour. */
function shadeNearest(samples: Samples, shaders: Shader[], firstRow: number): void {
  const { size, nearness, colors, owners } = samples;
  for (let column = 0; column < size; column++) {
    let owner = -1;
    let corner = -1;
    let color = 0;
    for (let row = firstRow; row < firstRow + SAMPLE_ROWS; row++) {
      const at = row * size + column;
      if (nearness[at] === 0) continue;
      if (owners[at] !== owner || colors[at] !== corner) {
        owner = owners[at];
        corner = colors[at];
        color = shaders[owner].shade(corner, column, row);
      }
      colors[at] = color;
    }
  }
}

/** Whether such a surface is there at all is known only once it is shaded. */
export function drawCut({ size, nearness, colors, coverage }: Samples, shaders: Shader[]): void {
  for (const shader of shaders) {
    for (let corner = 0; corner < shader.indices.length; corner += 3) {
      const spans = shader.isShown(corner) ? coverage.scan(shader, corner) : 0;
      for (let span = 0; span < spans; span++) {
        const row = coverage.rows[span];
        let near = coverage.nearness[span];
        for (let x = coverage.from[span]; x < coverage.to[span]; x++, near += coverage.step) {
          const at = row * size + x;
          const color = near > nearness[at] ? shader.shade(corner, x, row) : 0;
          if (color === 0) continue;
          nearness[at] = near;
          colors[at] = color;
        }
      }
    }
  }
}

/** From the farthest triangle to the nearest, each over what is there. */
export function drawTranslucent(samples: Samples, shaders: Shader[]): void {
  const { size, nearness, colors, coverage } = samples;
  // A pixel is shaded once for each triangle. A strip is one triangle's part of a row of pixels.
  const shades = new Int32Array(size);
  const stripOfShade = new Float64Array(size);
  let strip = 0;
  for (const { shader, corner } of farthestFirst(shaders)) {
    const spans = coverage.scan(shader, corner);
    for (let span = 0, stripEnd = 0; span < spans; span++) {
      const row = coverage.rows[span];
      if (row >= stripEnd) {
        strip++;
        stripEnd = row - (row % SAMPLE_ROWS) + SAMPLE_ROWS;
      }
      let near = coverage.nearness[span];
      for (let x = coverage.from[span]; x < coverage.to[span]; x++, near += coverage.step) {
        const at = row * size + x;
        if (near <= nearness[at]) continue;
        if (stripOfShade[x] !== strip) shades[x] = shader.shade(corner, x, row);
        stripOfShade[x] = strip;
        colors[at] = over(shades[x], colors[at]);
      }
    }
  }
}

function farthestFirst(shaders: Shader[]): { shader: Shader; corner: number }[] {
  const triangles: { shader: Shader; corner: number; nearness: number }[] = [];
  for (const shader of shaders) {
    const { points, indices } = shader;
    const near = (corner: number): number => points[indices[corner] * 3 + 2];
    for (let corner = 0; corner < indices.length; corner += 3) {
      if (!shader.isShown(corner)) continue;
      const nearness = near(corner) + near(corner + 1) + near(corner + 2);
      triangles.push({ shader, corner, nearness });
    }
  }
  return triangles.sort((a, b) => a.nearness - b.nearness);
}
