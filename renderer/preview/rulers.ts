// What tells a model's size and bearings: a grid, the file's axes, and a box with its dimensions.
import { Group, Vector3, type Box3 } from 'three';
import { AXIS_COLORS } from './choices.ts';
import { cornersOf, type Extent } from './extent.ts';
import { formatLength, roundLength } from './lengths.ts';
import type { LoadedModel } from './loaded-model.ts';
import { disposeStroke, lines, ON_TOP, setPoints } from './strokes.ts';

const GREY = 0x888888;
const MOST_CELLS = 16;

export class Rulers {
  readonly floor = lines({ color: GREY, opacity: 0.28 });
  readonly axes = new Group();
  readonly root = new Group();
  /** The side of one of the grid's cells, in words. */
  cell = '';
  private readonly box = lines({ color: GREY, opacity: 0.8 });
  private readonly axisLines = AXIS_COLORS.map((color) => lines({ color, ...ON_TOP }));
  private readonly model: LoadedModel;
  private measured: Box3 | undefined;

  constructor(model: LoadedModel) {
    this.model = model;
    this.root.add(this.floor, this.box, this.axes.add(...this.axisLines));
  }

  /** Lays the grid under the model, with its lines at round distances from the file's origin. */
  place({ bounds, centre, radius }: Extent): void {
    const { summary } = this.model.source;
    const size = bounds.getSize(new Vector3());
    const side = Math.max(size.x, size.z, size.y * 0.7) * 1.5 || 1;
    const cell = roundLength(side / MOST_CELLS, summary);
    const cells = Math.ceil(side / cell / 2);
    const middle = centre.clone().divideScalar(cell).round();
    const y = bounds.min.y - radius / 500;
    const at = (x: number, z: number): Vector3 =>
      new Vector3((middle.x + x) * cell, y, (middle.z + z) * cell);
    const steps = Array.from({ length: cells * 2 + 1 }, (_, i) => i - cells);
    setPoints(
      this.floor,
      steps.flatMap((i) => [at(i, -cells), at(i, cells), at(-cells, i), at(cells, i)]),
    );
    this.cell = formatLength(cell, summary);
    this.model.axes.forEach((axis, i) =>
      setPoints(this.axisLines[i], [new Vector3(), axis.clone().setLength(radius * 0.6)]),
    );
  }

  /** With no bounds, no box. */
  enclose(bounds: Box3 | undefined): void {
    this.measured = bounds;
    setPoints(this.box, bounds ? [0, 1, 2].flatMap((axis) => edgesAlong(bounds, axis).flat()) : []);
  }

  /** Width and depth go on the lower edges nearest to the eye, and height on the leftmost. */
  dimensions(eye: Vector3, left: Vector3): { text: string; at: Vector3 }[] {
    const bounds = this.measured;
    if (!bounds) return [];
    const size = bounds.getSize(new Vector3());
    const sight = bounds.getCenter(new Vector3()).sub(eye).normalize();
    const nearAndLow = new Vector3(-sight.x, -1, -sight.z);
    return [0, 1, 2].flatMap((axis) => {
      const length = size.getComponent(axis);
      const isSeenEndOn = Math.abs(sight.getComponent(axis)) > 0.98;
      if (isSeenEndOn || length <= size.length() / 1e5) return [];
      const towards = axis === 1 ? left : nearAndLow;
      const [at] = edgesAlong(bounds, axis)
        .map(([from, to]) => from.lerp(to, 0.5))
        .sort((a, b) => b.dot(towards) - a.dot(towards));
      return { text: formatLength(length, this.model.source.summary), at };
    });
  }

  dispose(): void {
    [this.floor, this.box, ...this.axisLines].forEach(disposeStroke);
  }
}

function edgesAlong(bounds: Box3, axis: number): Vector3[][] {
  const corners = cornersOf(bounds);
  const far = 1 << axis;
  return corners.flatMap((corner, bits) => (bits & far ? [] : [[corner, corners[bits | far]]]));
}
