// Paint is laid on a run of points at a time, which lets neighbours share much of the work.

/** Evenly spaced points. Each is x, y and z in the solid texture, then u and v, as the Model has them. */
export interface Run {
  first: Float64Array;
  step: Float64Array;
  count: number;
}

/** Writes a display colour and an opacity for each point. */
export type Paint = (run: Run, colors: Float32Array) => void;

export const POINT_WIDTH = 5;
export const LONGEST_RUN = 256;

export function newRun(): Run {
  return { first: new Float64Array(POINT_WIDTH), step: new Float64Array(POINT_WIDTH), count: 1 };
}

const single = newRun();

/** Paints the point of that number alone. */
export function paintPoint(
  paint: Paint,
  points: Float32Array,
  number: number,
  color: Float32Array,
): void {
  for (let i = 0; i < POINT_WIDTH; i++) single.first[i] = points[number * POINT_WIDTH + i];
  paint(single, color);
}
