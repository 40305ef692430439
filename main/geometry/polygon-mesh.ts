import { checkLimit } from '../../shared/check-limit.ts';
import { LIMITS } from '../../shared/limits.ts';
import type { Attribute, Mesh, Part, PartStyle } from '../../shared/model.ts';
import { ints, uints, unsigned } from './pooled.ts';
import { Triangulator, type Rings } from './triangulate.ts';

/** Values with one index for each corner of the rings. */
export interface CornerValues {
  values: Float32Array;
  indices: Int32Array;
}

/** Faces of any shape, as a file has them: nothing here has been checked yet. */
export interface Polygons {
  positions: Float32Array;
  rings: Rings;
  styles: PartStyle[];
  /** For each ring, an index into `styles`. */
  styleOfRing: ArrayLike<number>;
  normals?: CornerValues;
  uvs?: CornerValues;
  uvs2?: CornerValues;
  colors?: CornerValues & { paint: boolean };
}

export interface PolygonMesh {
  mesh: Mesh;
  /** Faces that were left out for naming a vertex that is absent or is not a number. */
  brokenFaces: number;
  /** Faces that were left out for having fewer than three corners. */
  thinFaces: number;
}

/** Triangulates polygons into a mesh with one part for each style. It may share their arrays. */
export function polygonMesh(input: Polygons): PolygonMesh {
  const { positions, rings } = input;
  checkLimit(rings.vertices.length - 2 * (rings.starts.length - 1), LIMITS.triangles, 'triangles');
  const isSound = areAllSound(positions, rings);
  const cut = (isSound && asItStands(input)) || cutUp(input, isSound);
  const { corners, polygons, parts, brokenFaces, thinFaces } = cut;

  const vertices = corners
    ? picked(rings.vertices, corners, Math.ceil(positions.length / 3))
    : unsigned(rings.vertices, parts[0].count);
  const pick = ({ values, indices }: CornerValues, width: number): Attribute => {
    const count = Math.ceil(values.length / width);
    if (indices === rings.vertices && count >= positions.length / 3) {
      return { values, indices: vertices };
    }
    return {
      values,
      indices: corners ? picked(indices, corners, count) : copied(indices, vertices.length, count),
    };
  };
  const mesh: Mesh = { positions, indices: vertices, parts };
  if (polygons) mesh.polygons = polygons;
  if (input.normals?.values.length) mesh.normals = pick(input.normals, 3);
  if (input.uvs?.values.length) mesh.uvs = pick(input.uvs, 2);
  if (input.uvs2?.values.length) mesh.uvs2 = pick(input.uvs2, 2);
  if (input.colors) mesh.colors = { ...pick(input.colors, 4), paint: input.colors.paint };
  return { mesh, brokenFaces, thinFaces };
}

interface Cut extends Omit<PolygonMesh, 'mesh'> {
  parts: Part[];
  /** Indices into the rings' corners, three to a triangle. Absent when it is all, in order. */
  corners?: Uint32Array;
  polygons?: Uint32Array;
}

/** Nearly every mesh is, and then no face need be checked. */
function areAllSound(positions: Float32Array, { starts, vertices }: Rings): boolean {
  const vertexCount = Math.floor(positions.length / 3);
  const cornerCount = starts[starts.length - 1];
  return (
    cornerCount <= vertices.length &&
    areAllNear(positions) &&
    areBelow(vertices, cornerCount, vertexCount)
  );
}

function areAllNear(positions: Float32Array): boolean {
  let sum = 0;
  for (let at = 2; at < positions.length; at += 3)
    sum += Math.abs(positions[at - 2]) + Math.abs(positions[at - 1]) + Math.abs(positions[at]);
  return sum < FARTHEST;
}

function areBelow(indices: Int32Array, length: number, limit: number): boolean {
  for (let at = 0; at < length; at++) if (indices[at] < 0 || indices[at] >= limit) return false;
  return true;
}

/** The largest files are scans: sound triangles of one style, which need no cutting or sorting. */
function asItStands({ rings, styles, styleOfRing }: Polygons): Cut | undefined {
  const { starts, holes } = rings;
  const faces = starts.length - 1;
  const count = faces * 3;
  if (faces < 1 || holes || starts[faces] !== count) return undefined;
  if (!areTrianglesOfOneStyle(starts, styleOfRing)) return undefined;
  return { parts: [partOf(styles[styleOfRing[0]], 0, count)], brokenFaces: 0, thinFaces: 0 };
}

function areTrianglesOfOneStyle(starts: Uint32Array, styleOfRing: ArrayLike<number>): boolean {
  for (let face = 0; face < starts.length - 1; face++) {
    if (starts[face] !== face * 3 || styleOfRing[face] !== styleOfRing[0]) return false;
  }
  return true;
}

function cutUp({ positions, rings, styles, styleOfRing }: Polygons, isSound: boolean): Cut {
  const { starts, holes } = rings;
  const { firsts, nexts } = chainByStyle(styleOfRing, starts.length - 1, styles.length);
  const triangulator = new Triangulator(positions, rings);
  const parts: Part[] = [];
  let brokenFaces = 0;
  let thinFaces = 0;
  for (let style = 0; style < styles.length; style++) {
    const start = triangulator.length;
    for (let face = firsts[style]; face >= 0; face = nexts[face]) {
      if (holes?.[face]) continue;
      const holeCount = countHoles(rings, face);
      if (!isSound && isBroken(positions, rings, face, holeCount)) brokenFaces++;
      else if (starts[face + 1] - starts[face] < 3) thinFaces++;
      else triangulator.addFace(face, holeCount);
    }
    const count = triangulator.length - start;
    if (count > 0) parts.push(partOf(styles[style], start, count));
  }
  const { corners, polygons } = triangulator;
  return { corners, polygons, parts, brokenFaces, thinFaces };
}

/** Spreading the style would give objects that V8 has to remake when they are first read. */
function partOf(
  { material, doubleSided, creaseAngle }: PartStyle,
  start: number,
  count: number,
): Part {
  return { material, doubleSided, creaseAngle, topology: 'triangles', start, count };
}

/** The first ring of each style, and for each ring the next of its style. A chain ends in -1. */
function chainByStyle(
  styleOfRing: ArrayLike<number>,
  ringCount: number,
  styleCount: number,
): { firsts: Int32Array; nexts: Int32Array } {
  const firsts = ints(styleCount).fill(-1);
  const nexts = ints(ringCount);
  for (let ring = ringCount - 1; ring >= 0; ring--) {
    nexts[ring] = firsts[styleOfRing[ring]];
    firsts[styleOfRing[ring]] = ring;
  }
  return { firsts, nexts };
}

function picked(source: Int32Array, corners: Uint32Array, count: number): Uint32Array {
  const values = uints(corners.length);
  for (let i = 0; i < corners.length; i++) values[i] = unlessStray(source[corners[i]], count);
  return values;
}

function copied(source: Int32Array, length: number, count: number): Uint32Array {
  const values = uints(length);
  for (let i = 0; i < length; i++) values[i] = unlessStray(source[i], count);
  return values;
}

/** A stray index costs its corner the right value, which is no reason to lose the face. */
function unlessStray(index: number, count: number): number {
  return index >= 0 && index < count ? index : 0;
}

function countHoles({ holes }: Rings, face: number): number {
  let count = 0;
  while (holes?.[face + 1 + count]) count++;
  return count;
}

function isBroken(positions: Float32Array, rings: Rings, face: number, holeCount: number): boolean {
  const { starts, vertices } = rings;
  for (let corner = starts[face]; corner < starts[face + 1 + holeCount]; corner++) {
    if (!isSoundVertex(positions, vertices[corner])) return true;
  }
  return false;
}

/** Far beyond any real scene, yet small enough for its square to fit a 32-bit float. */
const FARTHEST = 1e18;

export function isSoundVertex(positions: Float32Array, vertex: number): boolean {
  const at = vertex * 3;
  if (at < 0 || at >= positions.length) return false;
  return (
    Math.abs(positions[at]) + Math.abs(positions[at + 1]) + Math.abs(positions[at + 2]) < FARTHEST
  );
}

/** Turns every triangle over, in place. For a mesh whose vertices were mirrored. */
export function reverseWinding(mesh: Mesh): void {
  const lists = [mesh, mesh.normals, mesh.uvs, mesh.uvs2, mesh.colors].map((it) => it?.indices);
  for (const indices of new Set(lists)) {
    if (!indices) continue;
    for (const { topology, start, count } of mesh.parts) {
      if (topology === 'triangles') reverseTriangles(indices.subarray(start, start + count));
    }
  }
}

export function reverseTriangles(indices: Uint32Array): void {
  for (let i = 0; i < indices.length; i += 3) {
    const second = indices[i + 1];
    indices[i + 1] = indices[i + 2];
    indices[i + 2] = second;
  }
}
