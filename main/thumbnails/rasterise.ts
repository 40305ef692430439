import type { Pixels } from '../../shared/model.ts';
import type { View } from '../../shared/orientation.ts';
import { STUDIO } from '../../shared/studio.ts';
import { posed } from '../scene/pose.ts';
import type { Scene, Surface } from '../scene/scene.ts';
import {
  SAMPLE_ROWS,
  sampleX,
  sampleY,
  scanTriangle,
  signedArea,
  type SpanVisitor,
} from './coverage.ts';
import { project, type Batch, type Lens } from './projection.ts';
import { Shader } from './shader.ts';
import { asTriangles } from './strokes.ts';

/** Samples take 48 bytes for each pixel, so a larger picture is drawn in squares of this side. */
const TILE = 1024;

/** One value for each sample. */
interface Samples {
  size: number;
  nearness: Float32Array;
  /** Premultiplied RGBA. */
  colors: Int32Array;
}

/** Draws the scene on a transparent square. Gives nothing if it has nothing to show. */
export function rasterise(scene: Scene, size: number, view?: View): Pixels | undefined {
  const statue = posed(scene);
  // The file may have changed since a close-up was chosen, and have nothing there now.
  const closeUp = view?.closeUp && drawView(statue, size, view);
  return closeUp ?? drawView(statue, size, { from: view?.from ?? scene.viewpoint });
}

function drawView(scene: Scene, size: number, view: View): Pixels | undefined {
  const projection = project(scene, size, view);
  if (!projection) return undefined;
  const { lens } = projection;
  const batches = asTriangles(projection.batches, size).map(withGlass);
  // A one-sided sheet may have its back to the camera, and is still worth a picture.
  return drawTiled(batches, lens, size) ?? drawTiled(batches.map(twoSided), lens, size);
}

function twoSided(batch: Batch): Batch {
  return { ...batch, surface: { ...batch.surface, doubleSided: true } };
}

function withGlass(batch: Batch): Batch {
  const { surface } = batch;
  const layer = surface.layers?.find((it) => it.extension === 'KHR_materials_transmission');
  const transmission = Number(layer?.factors.transmissionFactor);
  if (!(transmission > 0)) return batch;
  const opacity = surface.opacity * (1 - Math.min(transmission, 1) * STUDIO.clearness);
  return { ...batch, surface: { ...surface, opacity, translucent: true } };
}

function drawTiled(batches: Batch[], lens: Lens, size: number): Pixels | undefined {
  if (size <= TILE) return draw(batches, lens, size);
  let data: Uint8Array | undefined;
  for (let top = 0; top < size; top += TILE) {
    for (let left = 0; left < size; left += TILE) {
      const corner = [left, top, 0];
      const shifted = batches.map((batch) => ({
        ...batch,
        points: batch.points.map((value, at) => value - corner[at % 3]),
      }));
      const tile = draw(shifted, { ...lens, x: lens.x - left, y: lens.y - top }, TILE);
      if (!tile) continue;
      data ??= new Uint8Array(size * size * 4);
      const rowBytes = Math.min(TILE, size - left) * 4;
      for (let y = 0; y < Math.min(TILE, size - top); y++) {
        const from = y * TILE * 4;
        data.set(tile.data.subarray(from, from + rowBytes), ((top + y) * size + left) * 4);
      }
    }
  }
  return data && { width: size, height: size, data };
}

function draw(batches: Batch[], lens: Lens, size: number): Pixels | undefined {
  const count = size * size * SAMPLE_ROWS;
  const samples = { size, nearness: new Float32Array(count), colors: new Int32Array(count) };
  const shaders = batches.map((batch) => new Shader(batch, lens));
  const {
    opaque = [],
    cut = [],
    translucent = [],
  } = Object.groupBy(shaders, ({ batch }) => passOf(batch.surface));
  drawOpaque(samples, opaque);
  drawCut(samples, cut);
  drawTranslucent(samples, translucent);
  return average(samples);
}

function passOf({ translucent, alphaCutoff }: Surface): 'opaque' | 'cut' | 'translucent' {
  return translucent ? 'translucent' : alphaCutoff === undefined ? 'opaque' : 'cut';
}

function isShown(batch: Batch, corner: number): boolean {
  return batch.surface.doubleSided || signedArea(batch, corner) * batch.frontSign > 0;
}

/** Finds the nearest triangle at each sample first, so that nothing hidden is shaded. */
function drawOpaque({ size, nearness, colors }: Samples, shaders: Shader[]): void {
  // Until a sample is shaded, its colour holds its triangle's first corner.
  const corners = colors;
  const owners = new Int32Array(colors.length);
  let owner = 0;
  let corner = 0;
  const keepNearest: SpanVisitor = (row, from, to, near, step) => {
    for (let at = row * size + from; at < row * size + to; at++, near += step) {
      if (near <= nearness[at]) continue;
      nearness[at] = near;
      owners[at] = owner;
      corners[at] = corner;
    }
  };
  for (; owner < shaders.length; owner++) {
    const { batch } = shaders[owner];
    for (corner = 0; corner < batch.indices.length; corner += 3) {
      if (isShown(batch, corner)) scanTriangle(batch, corner, size, keepNearest);
    }
  }

  for (let firstRow = 0; firstRow < size * SAMPLE_ROWS; firstRow += SAMPLE_ROWS) {
    for (let column = 0; column < size; column++) {
      // Samples of one pixel that show the same triangle share one colour.
      let lastOwner = -1;
      let lastCorner = -1;
      let color = 0;
      for (let row = firstRow; row < firstRow + SAMPLE_ROWS; row++) {
        const at = row * size + column;
        if (nearness[at] === 0) continue;
        if (owners[at] !== lastOwner || corners[at] !== lastCorner) {
          lastOwner = owners[at];
          lastCorner = corners[at];
          color = shaders[lastOwner].shade(lastCorner, sampleX(column, row), sampleY(row));
        }
        colors[at] = color;
      }
    }
  }
}

/** Whether such a surface is there at all is known only once it is shaded. */
function drawCut({ size, nearness, colors }: Samples, shaders: Shader[]): void {
  for (const shader of shaders) {
    let corner = 0;
    const keepSolid: SpanVisitor = (row, from, to, near, step) => {
      for (let column = from; column < to; column++, near += step) {
        const at = row * size + column;
        if (near <= nearness[at]) continue;
        const color = shader.shade(corner, sampleX(column, row), sampleY(row));
        if (color === 0) continue;
        nearness[at] = near;
        colors[at] = color;
      }
    };
    for (; corner < shader.batch.indices.length; corner += 3) {
      if (isShown(shader.batch, corner)) scanTriangle(shader.batch, corner, size, keepSolid);
    }
  }
}

/** From the farthest triangle to the nearest, each over what is there. */
function drawTranslucent({ size, nearness, colors }: Samples, shaders: Shader[]): void {
  const triangles: { shader: Shader; corner: number; nearness: number }[] = [];
  for (const shader of shaders) {
    const { points, indices } = shader.batch;
    const near = (corner: number): number => points[indices[corner] * 3 + 2];
    for (let corner = 0; corner < indices.length; corner += 3) {
      if (!isShown(shader.batch, corner)) continue;
      triangles.push({
        shader,
        corner,
        nearness: near(corner) + near(corner + 1) + near(corner + 2),
      });
    }
  }
  triangles.sort((a, b) => a.nearness - b.nearness);

  for (const { shader, corner } of triangles) {
    scanTriangle(shader.batch, corner, size, (row, from, to, near, step) => {
      for (let column = from; column < to; column++, near += step) {
        const at = row * size + column;
        if (near <= nearness[at]) continue;
        colors[at] = over(shader.shade(corner, sampleX(column, row), sampleY(row)), colors[at]);
      }
    });
  }
}

function over(above: number, below: number): number {
  const cover = (above >>> 24) / 255;
  const opaque = above | 0xff000000;
  let blended = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const value = ((opaque >>> shift) & 255) * cover + ((below >>> shift) & 255) * (1 - cover);
    blended |= (value + 0.5) << shift;
  }
  return blended;
}

function average({ size, colors }: Samples): Pixels | undefined {
  const bytes = new Uint8Array(colors.buffer);
  const data = new Uint8ClampedArray(size * size * 4);
  const rowBytes = size * 4;
  const sum = (at: number): number =>
    bytes[at] + bytes[at + rowBytes] + bytes[at + 2 * rowBytes] + bytes[at + 3 * rowBytes];

  let isBlank = true;
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < rowBytes; x += 4) {
      const from = y * SAMPLE_ROWS * rowBytes + x;
      const alpha = sum(from + 3);
      if (alpha === 0) continue;
      isBlank = false;
      for (let c = 0; c < 3; c++) data[y * rowBytes + x + c] = (sum(from + c) * 255) / alpha;
      data[y * rowBytes + x + 3] = alpha / SAMPLE_ROWS;
    }
  }
  return isBlank ? undefined : { width: size, height: size, data: new Uint8Array(data.buffer) };
}
