import type { Mesh, Vec3 } from '../../shared/model.ts';

/** A globe with its poles on the y axis, cut by an even number of meridians. */
export function sphereMesh(centre: Vec3, radius: number, meridians: number): Mesh {
  const bands = meridians / 2;
  const directions = [0, 1, 0];
  for (let parallel = 1; parallel < bands; parallel++) {
    const fromPole = (Math.PI * parallel) / bands;
    const [across, y] = [Math.sin(fromPole), Math.cos(fromPole)];
    for (let meridian = 0; meridian < meridians; meridian++) {
      const around = (2 * Math.PI * meridian) / meridians;
      directions.push(across * Math.cos(around), y, across * Math.sin(around));
    }
  }
  directions.push(0, -1, 0);

  const vertex = (parallel: number, meridian: number): number => {
    if (parallel === 0) return 0;
    return 1 + (parallel - 1) * meridians + (parallel === bands ? 0 : meridian % meridians);
  };
  const corners: number[] = [];
  for (let band = 0; band < bands; band++) {
    for (let meridian = 0; meridian < meridians; meridian++) {
      const [above, aboveNext] = [vertex(band, meridian), vertex(band, meridian + 1)];
      const [below, belowNext] = [vertex(band + 1, meridian), vertex(band + 1, meridian + 1)];
      if (band > 0) corners.push(above, aboveNext, belowNext);
      if (band < bands - 1) corners.push(above, belowNext, below);
    }
  }

  const indices = new Uint32Array(corners);
  const normals = new Float32Array(directions);
  const style = { material: null, doubleSided: true, creaseAngle: Math.PI };
  return {
    positions: normals.map((direction, at) => centre[at % 3] + direction * radius),
    indices,
    normals: { values: normals, indices },
    parts: [{ ...style, topology: 'triangles', start: 0, count: indices.length }],
  };
}
