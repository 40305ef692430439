import { mat4 } from 'gl-matrix';
import type { PartStyle, Vec3 } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { isSoundVertex, polygonMesh, type Polygons } from '../../geometry/polygon-mesh.ts';
import { smoothingGroupNormals } from '../../geometry/smoothing-groups.ts';
import {
  identityMatrix,
  isMirrored,
  transformPoints,
  type Matrix,
} from '../../geometry/transforms.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { isModest } from '../ranges.ts';
import type { Finish } from './materials.ts';
import * as chunks from './scene-chunks.ts';
import type { StudioFile } from './studio-file.ts';

/** For the files of programs that write no smoothing groups. */
const CREASE_ANGLE = Math.PI / 6;

export interface MeshSource {
  file: StudioFile;
  builder: ModelBuilder;
  finishes: Map<string, Finish>;
}

/**
 * Vertices are stored where the editor showed them. This matrix takes them to the space that the
 * keyframer moves, whose origin is the pivot. Gives nothing where the axes are flat or corrupt.
 */
export function toLocalSpace(file: StudioFile, chunk: number, pivot: Vec3): Matrix | undefined {
  const axes = file.get(chunk, chunks.meshMatrix);
  const placed = axes
    ? [...axes.x, 0, ...axes.y, 0, ...axes.z, 0, ...axes.origin, 1]
    : identityMatrix();
  // The keyframer knows nothing of a mirroring in the editor, which stays in the vertices.
  if (isMirrored(placed)) mat4.scale(placed, placed, [-1, 1, 1]);
  mat4.translate(placed, placed, pivot);
  const inverse = identityMatrix();
  return mat4.invert(inverse, placed) && inverse.every(isModest) ? inverse : undefined;
}

export function addMesh(source: MeshSource, chunk: number, toLocal?: Matrix): number | undefined {
  const { file, builder } = source;
  const stored = file.get(chunk, chunks.vertices)?.positions;
  const faceChunk = file.child(chunk, chunks.faces);
  const { count = 0, faces } = file.read(faceChunk, chunks.faces) ?? {};
  if (!faces || faceChunk === undefined) return undefined;
  const whole = faces.length / 4;
  if (whole < count) {
    builder.warn('damaged', `${file.where(faceChunk)} holds only ${whole} of its ${count} faces.`);
  }

  const vertices = new Int32Array(whole * 3);
  for (let i = 0; i < vertices.length; i++) vertices[i] = faces[i + Math.floor(i / 3)];
  const starts = new Uint32Array(whole + 1).map((_, face) => face * 3);
  const points = stored ?? new Float32Array();
  const positions = toLocal ? transformPoints(points, toLocal) : points;
  const { styles, styleOfRing, flatStyles } = stylesOf(source, faceChunk, whole);
  const polygons: Polygons = { positions, rings: { starts, vertices }, styles, styleOfRing };

  const uvs = file.get(chunk, chunks.uvs)?.uvs;
  if (uvs) polygons.uvs = { values: uvs.map((it) => (isModest(it) ? it : 0)), indices: vertices };
  const masks = file.get(faceChunk, chunks.smoothingGroups)?.masks;
  if (masks) {
    const groups = masks.map((mask, face) => (flatStyles[styleOfRing[face]] ? 0 : mask));
    const rings = { starts, vertices: joinedAtSeams(points, vertices) };
    polygons.normals = smoothingGroupNormals({ positions, rings }, groups);
  }
  return builder.addMesh(polygonMesh(polygons), () => file.where(chunk));
}

function stylesOf(
  { file, finishes, builder }: MeshSource,
  faceChunk: number,
  faceCount: number,
): { styles: PartStyle[]; styleOfRing: Uint32Array; flatStyles: boolean[] } {
  const styles: PartStyle[] = [{ material: null, doubleSided: false, creaseAngle: CREASE_ANGLE }];
  const flatStyles = [false];
  const styleOfRing = new Uint32Array(faceCount);
  const styleOfFinish = new Map<Finish, number>();
  for (const chunk of file.children(faceChunk, chunks.faceMaterial)) {
    const group = file.read(chunk, chunks.faceMaterial);
    if (!group) continue;
    const finish = finishes.get(group.material) ?? finishes.get(group.material.toUpperCase());
    if (!finish) {
      const message = `The file lacks the material "${group.material}", so its faces are grey.`;
      if (group.faces.length > 0) builder.warn('dropped', message);
      continue;
    }
    const style = once(styleOfFinish, finish, () => {
      const { material, doubleSided, isFlat } = finish;
      flatStyles.push(isFlat);
      return styles.push({ material, doubleSided, creaseAngle: isFlat ? 0 : CREASE_ANGLE }) - 1;
    });
    for (const face of group.faces) styleOfRing[face] = style;
  }
  return { styles, styleOfRing, flatStyles };
}

/** A vertex has one UV, so it is doubled along a texture's seam, where shading must carry on. */
function joinedAtSeams(positions: Float32Array, vertices: Int32Array): Int32Array {
  const count = positions.length / 3;
  const compare = (a: number, b: number): number =>
    positions[a * 3] - positions[b * 3] ||
    positions[a * 3 + 1] - positions[b * 3 + 1] ||
    positions[a * 3 + 2] - positions[b * 3 + 2];
  const first = new Int32Array(count).map((_, vertex) => vertex);
  const sorted = first.filter((vertex) => isSoundVertex(positions, vertex)).sort(compare);
  for (let i = 1; i < sorted.length; i++) {
    if (compare(sorted[i - 1], sorted[i]) === 0) first[sorted[i]] = first[sorted[i - 1]];
  }
  return vertices.map((vertex) => (vertex < count ? first[vertex] : vertex));
}
