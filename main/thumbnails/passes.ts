// The three ways of drawing triangles into the samples, in the order in which they are used.
import { SAMPLE_ROWS } from './coverage.ts';
import { over, type Samples } from './samples.ts';
import type { Shader } from './shader.ts';

/**
 * Finds the nearest triangle at each sample first, so that nothing hidden is shaded. Meanwhile a
 * sample's colour holds its triangle's number: its first corner, counted from 1 through all batches.
 */
export function drawOpaque(samples: Samples, shaders: Shader[]): void {
  if (shaders.length === 0) return;
  const firsts = new Int32Array(shaders.length + 1).fill(1);
  shaders.forEach((shader, owner) => {
    const { length } = shader.indices;
    firsts[owner + 1] = firsts[owner] + length;
    for (let corner = 0; corner < length; corner += 3) {
      if (shader.isShown(corner)) keepNearest(samples, shader, corner, firsts[owner] + corner);
    }
  });
  for (let y = 0; y < samples.size; y++) shadeNearest(samples, shaders, firsts, y * SAMPLE_ROWS);
}

function keepNearest(samples: Samples, shader: Shader, corner: number, triangle: number): void {
  const { size, nearness, colors, coverage } = samples;
  const spans = coverage.scan(shader, corner);
  const { rows, from, to, step } = coverage;
  for (let span = 0; span < spans; span++) {
    const start = rows[span] * size;
    const end = start + to[span];
    let near = coverage.nearness[span];
    for (let at = start + from[span]; at < end; at++, near += step) {
      if (near <= nearness[at]) continue;
      nearness[at] = near;
      colors[at] = triangle;
    }
  }
}

/** One row of pixels. Samples of a pixel that show the same triangle share one colour. */
function shadeNearest(samples: Samples, shaders: Shader[], firsts: Int32Array, top: number): void {
  const { size, colors } = samples;
  let owner = 0;
  for (let column = 0, first = top * size; column < size; column++, first++) {
    if (isBlank(colors, first, size)) continue;
    let triangle = 0;
    let color = 0;
    for (let row = top, at = first; row < top + SAMPLE_ROWS; row++, at += size) {
      if (colors[at] === 0) continue;
      if (colors[at] !== triangle) {
        triangle = colors[at];
        if (triangle < firsts[owner] || triangle >= firsts[owner + 1])
          owner = ownerOf(triangle, firsts);
        color = shaders[owner].shade(triangle - firsts[owner], column, row);
      }
      colors[at] = color;
    }
  }
}

function ownerOf(triangle: number, firsts: Int32Array): number {
  let [low, high] = [0, firsts.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (firsts[middle] <= triangle) low = middle;
    else high = middle;
  }
  return low;
}

function isBlank(colors: Int32Array, at: number, size: number): boolean {
  return (colors[at] | colors[at + size] | colors[at + 2 * size] | colors[at + 3 * size]) === 0;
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
