import type { Mesh } from '../../shared/model.ts';

/** A mesh of one unbroken line through the points. */
export function polylineMesh(positions: Float32Array, material: number | null = null): Mesh {
  const indices = new Uint32Array(Math.max(0, positions.length / 3 - 1) * 2);
  for (let corner = 0; corner < indices.length; corner++) indices[corner] = (corner + 1) >> 1;
  const style = { material, doubleSided: true, creaseAngle: 0 };
  return {
    positions,
    indices,
    parts: [{ ...style, topology: 'lines', start: 0, count: indices.length }],
  };
}
