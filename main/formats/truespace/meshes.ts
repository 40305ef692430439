import type { PartStyle, Transform } from '../../../shared/model.ts';
import { polygonMesh, reverseWinding, type Polygons } from '../../geometry/polygon-mesh.ts';
import { ints, uints } from '../../geometry/pooled.ts';
import { subdivide } from '../../geometry/subdivide.ts';
import { isMirrored, transformPoints, type Matrix } from '../../geometry/transforms.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CaligariFile } from './caligari-file.ts';
import { F_BACKCULL, F_HOLE, type FaceList } from './chunks/faces.ts';
import {
  controlMesh,
  type polygons as polygonsChunk,
  vertexColors,
  type Polyhedron,
} from './chunks/geometry.ts';
import { intoFrame } from './frames.ts';
import { addMaterials, type Shading } from './materials.ts';

const UNPAINTED: Shading = { material: null, creaseAngle: (40 * Math.PI) / 180 };
const MOST_SUBDIVISIONS = 3;
const MOST_SUBDIVIDED_CORNERS = { each: 400_000, all: 4_000_000 };

export function addPolygonMesh(
  file: CaligariFile,
  builder: ModelBuilder,
  chunk: number,
  fields: ReturnType<typeof polygonsChunk>,
  vertexMatrix: Matrix,
): number | undefined {
  if (fields.hasUncountedFaces) {
    builder.warn(
      'damaged',
      `${file.describe(chunk)} goes on past its last face. The rest is left out.`,
    );
  }
  const polygons = toPolygons(fields, addMaterials(file, builder, chunk, fields.name));
  polygons.colors = paintedColors(file, builder, chunk, fields.faces);
  return addPlaced(builder, polygons, vertexMatrix, () => file.describe(chunk));
}

/** The spec doesn't define the surface, so it is the control mesh, subdivided until smooth. */
export function addNurbsMesh(
  file: CaligariFile,
  builder: ModelBuilder,
  chunk: number,
  name: string,
  frame: Transform,
): number | undefined {
  const shadings = addMaterials(file, builder, chunk, name);
  const control = file.decodeChild(chunk, 'NMes', controlMesh);
  if (!control) {
    builder.warn('dropped', `${file.describe(chunk)} has no control mesh to draw.`);
    return undefined;
  }

  let polygons = toPolygons(control, shadings);
  const { brokenFaces, thinFaces } = polygonMesh(polygons);
  const isSound = brokenFaces + thinFaces === 0 && !polygons.rings.holes?.some(Boolean);
  const { each, all } = MOST_SUBDIVIDED_CORNERS;
  const mostCorners = Math.min(each, all / file.all('Nurb').length);
  for (let level = 0; isSound && level < MOST_SUBDIVISIONS; level++) {
    if (polygons.rings.vertices.length * 4 > mostCorners) break;
    polygons = subdivide(polygons);
  }
  polygons.styles = polygons.styles.map((style) => ({ ...style, creaseAngle: Math.PI }));
  builder.warn('approximated', `NURBS object "${name}" is drawn by smoothing its control mesh.`);
  return addPlaced(builder, polygons, intoFrame(frame, control.transform), () =>
    file.describe(chunk),
  );
}

/** Takes the polygons over. */
function addPlaced(
  builder: ModelBuilder,
  polygons: Polygons,
  vertexMatrix: Matrix,
  where: () => string,
): number | undefined {
  const { materials } = builder.model;
  const { positions, styles } = polygons;
  const isSolid = styles.some(({ material }) => material !== null && materials[material].solid);
  const solidPositions = isSolid && positions.slice();
  transformPoints(positions, vertexMatrix, positions);
  const result = polygonMesh(polygons);
  if (isMirrored(vertexMatrix)) reverseWinding(result.mesh);
  if (solidPositions) result.mesh.solidPositions = solidPositions;
  return builder.addMesh(result, where);
}

function toPolygons(
  { vertices, uvs, faces }: Polyhedron,
  shadings: Map<number, Shading>,
): Polygons {
  const styles: PartStyle[] = [];
  const styleIndices = new Map<number, number>();
  const styleOfRing = uints(faces.count);
  let allFlags = 0;
  for (let ring = 0, lastKey = -1, style = 0; ring < faces.count; ring++) {
    allFlags |= faces.flags[ring];
    const doubleSided = !(faces.flags[ring] & F_BACKCULL);
    const key = faces.materials[ring] * 2 + Number(doubleSided);
    if (key !== lastKey) {
      const { material, creaseAngle } = shadings.get(faces.materials[ring]) ?? UNPAINTED;
      style = styleIndices.get(key) ?? styles.push({ material, creaseAngle, doubleSided }) - 1;
      styleIndices.set((lastKey = key), style);
    }
    styleOfRing[ring] = style;
  }
  return {
    positions: vertices,
    rings: {
      starts: faces.starts,
      vertices: faces.vertexIndices,
      holes: allFlags & F_HOLE ? faces.flags.map((flags) => flags & F_HOLE) : undefined,
    },
    styles,
    styleOfRing,
    uvs: { values: uvs, indices: faces.uvIndices },
  };
}

function paintedColors(
  file: CaligariFile,
  builder: ModelBuilder,
  chunk: number,
  faces: FaceList,
): Polygons['colors'] {
  const painted = file.decodeChild(chunk, 'VCol', vertexColors)?.faces;
  if (!painted?.length) return undefined;

  const ringOfFace = [...faces.flags.keys()].filter((ring) => !(faces.flags[ring] & F_HOLE));
  const sizeOf = (ring: number): number => faces.starts[ring + 1] - faces.starts[ring];
  // The first colour is no paint at all, for the corners that are not listed.
  const values = [0, 0, 0, 0];
  const indices = ints(faces.vertexIndices.length);
  for (const { face, colors } of painted) {
    // The spec doesn't say whether holes count in a face's number; its size tells.
    const ring = [ringOfFace[face], face].find((it) => sizeOf(it) === colors.length);
    if (ring === undefined) {
      builder.warn('dropped', `${file.describe(chunk)} has vertex colours that fit no face.`);
      continue;
    }
    colors.forEach(([red, green, blue, cover], corner) => {
      indices[faces.starts[ring] + corner] = values.length / 4;
      values.push(red / 255, green / 255, blue / 255, cover / 100);
    });
  }
  return { values: Float32Array.from(values), indices, paint: true };
}
