// The three ways of drawing triangles into the samples, in the order in which they are used.
import { SAMPLE_ROWS } from './coverage.ts';
import { MOST_FRAGMENTS } from './fragments.ts';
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
    firsts[owner + 1] = firsts[owner] + shader.indices.length;
    keepNearestOfBatch(samples, shader, firsts[owner]);
  });
  let owner = 0;
  for (let y = 0; y < samples.size; y++) owner = shadeNearest(samples, shaders, firsts, owner, y);
  paint(samples, shaders[owner]);
}

function keepNearestOfBatch(samples: Samples, shader: Shader, first: number): void {
  for (let corner = 0; corner < shader.indices.length; corner += 3) {
    if (shader.isShown(corner)) keepNearest(samples, shader, corner, first + corner);
  }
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

/**
 * One row of pixels. Successive samples of a pixel that show the same triangle share one fragment.
 * Takes and gives the owner of the fragments that are waiting.
 */
function shadeNearest(
  samples: Samples,
  shaders: Shader[],
  firsts: Int32Array,
  owner: number,
  y: number,
): number {
  const { size, colors, fragments } = samples;
  const top = y * SAMPLE_ROWS;
  for (let column = 0, first = top * size; column < size; column++, first++) {
    for (let left = samplesUnlike(0, colors, first, size); left > 0;) {
      const below = 31 - Math.clz32(lowestBit(left));
      const triangle = colors[first + below * size];
      const own = left & (lowestBit(left & samplesUnlike(triangle, colors, first, size)) - 1);
      left -= own;
      const isOfAnotherBatch = triangle < firsts[owner] || triangle >= firsts[owner + 1];
      if (isOfAnotherBatch || fragments.count === MOST_FRAGMENTS) paint(samples, shaders[owner]);
      if (isOfAnotherBatch) owner = ownerOf(triangle, firsts);
      fragments.add(triangle - firsts[owner], column, top + below, own >> below);
    }
  }
  return owner;
}

/** Shades the fragments that are waiting, and gives their colours to their samples. */
function paint({ size, colors, fragments }: Samples, shader: Shader): void {
  const { count, columns, rows, masks } = fragments;
  const shades = shader.shade(fragments);
  for (let fragment = 0; fragment < count; fragment++) {
    const at = rows[fragment] * size + columns[fragment];
    const mask = masks[fragment];
    // A sample that is not its own becomes the first one again, which spares a branch.
    colors[at] = shades[fragment];
    colors[at + size * ((mask >> 1) & 1)] = shades[fragment];
    colors[at + size * ((mask >> 1) & 2)] = shades[fragment];
    colors[at + size * (mask >> 3) * 3] = shades[fragment];
  }
  fragments.count = 0;
}

/** The same, over the colours that are there. */
function paintOver({ size, colors, fragments }: Samples, shader: Shader): void {
  const { count, columns, rows, masks } = fragments;
  const shades = shader.shade(fragments);
  for (let fragment = 0; fragment < count; fragment++) {
    let at = rows[fragment] * size + columns[fragment];
    for (let mask = masks[fragment]; mask > 0; mask >>= 1, at += size)
      if (mask & 1) colors[at] = over(shades[fragment], colors[at]);
  }
  fragments.count = 0;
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

/** One bit for each sample of a pixel that shows anything else. */
function samplesUnlike(triangle: number, colors: Int32Array, at: number, size: number): number {
  return (
    Number(colors[at] !== triangle) |
    (Number(colors[at + size] !== triangle) << 1) |
    (Number(colors[at + 2 * size] !== triangle) << 2) |
    (Number(colors[at + 3 * size] !== triangle) << 3)
  );
}

function lowestBit(bits: number): number {
  return bits & -bits;
}

/** Whether such a surface is there at all is known only once each of its samples is shaded. */
export function drawCut(samples: Samples, shaders: Shader[]): void {
  const { size, nearness, coverage, fragments } = samples;
  for (const shader of shaders) {
    for (let corner = 0; corner < shader.indices.length; corner += 3) {
      const spans = shader.isShown(corner) ? coverage.scan(shader, corner) : 0;
      for (let span = 0; span < spans; span++) {
        if (fragments.count + size > MOST_FRAGMENTS) paintUncut(samples, shader);
        const row = coverage.rows[span];
        let near = coverage.nearness[span];
        for (let x = coverage.from[span]; x < coverage.to[span]; x++, near += coverage.step)
          if (near > nearness[row * size + x])
            fragments.nearness[fragments.add(corner, x, row)] = near;
      }
    }
    paintUncut(samples, shader);
  }
}

/** Passes over those that are cut away, or that another has hidden since they began to wait. */
function paintUncut({ size, nearness, colors, fragments }: Samples, shader: Shader): void {
  const { count, columns, rows } = fragments;
  const shades = shader.shade(fragments);
  for (let fragment = 0; fragment < count; fragment++) {
    const at = rows[fragment] * size + columns[fragment];
    if (shades[fragment] === 0 || fragments.nearness[fragment] <= nearness[at]) continue;
    nearness[at] = fragments.nearness[fragment];
    colors[at] = shades[fragment];
  }
  fragments.count = 0;
}

/** From the farthest triangle to the nearest, each over what is there. */
export function drawTranslucent(samples: Samples, shaders: Shader[]): void {
  if (shaders.length === 0) return;
  let [owner] = shaders;
  for (const { shader, corner } of farthestFirst(shaders)) {
    if (shader !== owner) paintOver(samples, owner);
    owner = shader;
    addInFront(samples, shader, corner);
  }
  paintOver(samples, owner);
}

/** One fragment for each pixel in which the triangle lies before what is opaque. */
function addInFront(samples: Samples, shader: Shader, corner: number): void {
  const { size, nearness, coverage, fragments, latestFragments } = samples;
  const { columns } = fragments;
  const spans = coverage.scan(shader, corner);
  // A strip is the triangle's part of one row of pixels.
  let firstOfStrip = 0;
  for (let span = 0, stripEnd = 0; span < spans; span++) {
    const row = coverage.rows[span];
    if (row >= stripEnd) {
      if (fragments.count + size > MOST_FRAGMENTS) paintOver(samples, shader);
      firstOfStrip = fragments.count;
      stripEnd = row - (row % SAMPLE_ROWS) + SAMPLE_ROWS;
    }
    let near = coverage.nearness[span];
    for (let x = coverage.from[span]; x < coverage.to[span]; x++, near += coverage.step) {
      if (near <= nearness[row * size + x]) continue;
      const latest = latestFragments[x];
      const isThisPixel =
        latest >= firstOfStrip && latest < fragments.count && columns[latest] === x;
      if (isThisPixel) fragments.extend(latest, row);
      else latestFragments[x] = fragments.add(corner, x, row);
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
  return triangles.sort(byNearness);
}

function byNearness(a: { nearness: number }, b: { nearness: number }): number {
  return a.nearness - b.nearness;
}
