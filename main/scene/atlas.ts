// Bakes paint into a picture in which each triangle has a cell of its own. Paint goes on past the
// triangle's edges, and the last of it fills the rest of the cell, so that no seam shows.
import type { Pixels } from '../../shared/model.ts';
import { LONGEST_RUN, newRun, paintPoint, type Paint } from './run.ts';

const MARGIN = 1.5;
/** How many pixels past a slanting edge are really painted. */
const OVERLAP = 2;
const SMALLEST_CELL = 4;

/** Room to work in, shared by all cells. */
const run = newRun();
const colors = new Float32Array(LONGEST_RUN * 4);

/** A triangle laid flat on its longest side, which runs from the corner `first` to the next. */
interface Chart {
  first: number;
  second: number;
  apex: number;
  width: number;
  height: number;
  /** Where the apex stands over the base, from 0 to 1. */
  lean: number;
}

interface Cell {
  chart: Chart;
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * `positions` has three vertices for each triangle, and `points` what `paint` takes at each.
 * The picture is `size` square, or larger if that is too small to give each triangle a cell.
 */
export function bakeAtlas(
  positions: Float32Array,
  points: Float32Array,
  paint: Paint,
  size: number,
): { pixels: Pixels; uvs: Float32Array } {
  const charts: Chart[] = [];
  for (let corner = 0; corner < positions.length / 3; corner += 3)
    charts.push(layFlat(positions, corner));
  charts.sort((a, b) => b.height - a.height);
  while (size < 1.5 * SMALLEST_CELL * Math.sqrt(charts.length)) size *= 2;

  const area = charts.reduce((sum, { width, height }) => sum + width * height, 0);
  const longest = charts.reduce((most, { width }) => Math.max(most, width), 0);
  let density = size / (Math.max(Math.sqrt(area), longest) || 1);
  let cells: Cell[] | undefined;
  while (!(cells = shelve(charts, density, size))) density *= 0.9;

  const pixels = { width: size, height: size, data: new Uint8Array(size * size * 4) };
  const uvs = new Float32Array((positions.length / 3) * 2);
  fillWithMean(pixels, points, paint);
  for (const cell of cells) {
    paintCell(pixels, cell, points, paint);
    const { first, second, apex, lean } = cell.chart;
    const [left, right] = [cell.x + MARGIN, cell.x + cell.width - MARGIN];
    const [top, bottom] = [cell.y + MARGIN, cell.y + cell.height - MARGIN];
    uvs.set([left / size, top / size], first * 2);
    uvs.set([right / size, top / size], second * 2);
    uvs.set([(left + (right - left) * lean) / size, bottom / size], apex * 2);
  }
  return { pixels, uvs };
}

function layFlat(positions: Float32Array, corner: number): Chart {
  const sides = [
    squaredDistance(positions, corner, corner + 1),
    squaredDistance(positions, corner + 1, corner + 2),
    squaredDistance(positions, corner + 2, corner),
  ];
  const base = sides.indexOf(Math.max(sides[0], sides[1], sides[2]));
  const [opposite, adjacent] = [sides[(base + 1) % 3], sides[(base + 2) % 3]];
  const lean = (sides[base] + adjacent - opposite) / (2 * sides[base]) || 0;
  return {
    first: corner + base,
    second: corner + ((base + 1) % 3),
    apex: corner + ((base + 2) % 3),
    width: Math.sqrt(sides[base]),
    height: Math.sqrt(Math.max(0, adjacent - lean * lean * sides[base])),
    lean,
  };
}

function squaredDistance(positions: Float32Array, a: number, b: number): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) sum += (positions[a * 3 + i] - positions[b * 3 + i]) ** 2;
  return sum;
}

/** Places the cells in rows. Gives nothing if they don't fit. */
function shelve(charts: Chart[], density: number, size: number): Cell[] | undefined {
  const cells: Cell[] = [];
  let [x, y, rowHeight] = [0, 0, 0];
  for (const chart of charts) {
    const width = Math.floor(chart.width * density) + SMALLEST_CELL;
    const height = Math.floor(chart.height * density) + SMALLEST_CELL;
    if (x + width > size) [x, y, rowHeight] = [0, y + rowHeight, 0];
    if (width > size || y + height > size) return undefined;
    cells.push({ chart, x, y, width, height });
    x += width;
    rowHeight = Math.max(rowHeight, height);
  }
  return cells;
}

/** Seen from afar, unused space blurs into the cells, so it must not be black. */
function fillWithMean({ data }: Pixels, points: Float32Array, paint: Paint): void {
  const SAMPLES = 32;
  const sums = [0, 0, 0, 0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    paintPoint(paint, points, Math.floor((sample / SAMPLES) * (points.length / 5)), colors);
    for (let c = 0; c < 4; c++) sums[c] += colors[c];
  }
  const mean = Uint8ClampedArray.from(sums, (sum) => (sum / SAMPLES) * 255);
  new Uint32Array(data.buffer).fill(new Uint32Array(mean.buffer)[0]);
}

function paintCell(pixels: Pixels, cell: Cell, points: Float32Array, paint: Paint): void {
  const { first, second, apex, lean } = cell.chart;
  const words = new Int32Array(pixels.data.buffer);
  const [base, height] = [cell.width - 2 * MARGIN, cell.height - 2 * MARGIN];
  for (let i = 0; i < 5; i++) run.step[i] = (points[second * 5 + i] - points[first * 5 + i]) / base;

  for (let row = 0; row < cell.height; row++) {
    const towardsApex = (row + 0.5 - MARGIN) / height;
    const narrowing = Math.max(0, towardsApex - OVERLAP / height) * base;
    const from = Math.max(0, Math.floor(MARGIN + narrowing * lean) - OVERLAP);
    const to = cell.width - Math.max(0, Math.floor(MARGIN + narrowing * (1 - lean)) - OVERLAP);
    const start = (cell.y + row) * pixels.width + cell.x;
    for (let column = from; column < to; column += LONGEST_RUN) {
      const across = column + 0.5 - MARGIN - lean * towardsApex * base;
      for (let i = 0; i < 5; i++) {
        const origin = points[first * 5 + i];
        run.first[i] =
          origin + run.step[i] * across + (points[apex * 5 + i] - origin) * towardsApex;
      }
      run.count = Math.min(LONGEST_RUN, to - column);
      paint(run, colors);
      store(run.count, pixels.data, (start + column) * 4);
    }
    for (let at = start; at < start + from; at++) words[at] = words[start + from];
    for (let at = start + to; at < start + cell.width; at++) words[at] = words[start + to - 1];
  }
}

function store(count: number, data: Uint8Array, to: number): void {
  for (let at = 0; at < count * 4; at += 4) {
    data[to + at] = colors[at] * 255 + 0.5;
    data[to + at + 1] = colors[at + 1] * 255 + 0.5;
    data[to + at + 2] = colors[at + 2] * 255 + 0.5;
    data[to + at + 3] = colors[at + 3] * 255 + 0.5;
  }
}
