// Paint is laid on a run of points at a time, which lets neighbours share much of the work.

/** Evenly spaced points: x, y and z in the solid texture, then u and v, as the Model has them. */
export interface Run {
  first: Float64Array;
  step: Float64Array;
  count: number;
}

/** Writes a display colour and an opacity for each point. */
export type Paint = (run: Run, colors: Float32Array) => void;

export const LONGEST_RUN = 256;

export function newRun(): Run {
  return { first: new Float64Array(5), step: new Float64Array(5), count: 1 };
}

const single = newRun();

/** Paints one of the points alone. */
export function paintPoint(
  paint: Paint,
  points: Float32Array,
  index: number,
  color: Float32Array,
): void {
  for (let i = 0; i < 5; i++) single.first[i] = points[index * 5 + i];
  paint(single, color);
}
