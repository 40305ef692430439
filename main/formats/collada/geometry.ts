import type { Mesh } from '../../../shared/model.ts';
import {
  isSoundVertex,
  polygonMesh,
  type CornerValues,
  type PolygonMesh,
  type Polygons,
} from '../../geometry/polygon-mesh.ts';
import type { Rings } from '../../geometry/triangulate.ts';
import { blenderVersion } from '../blender.ts';
import { checkTriangleCount } from '../model-builder.ts';
import type { XmlElement } from '../xml/element.ts';
import { cornerValues, indicesAt, inputsOf, reshaped, type Input } from './corner-values.ts';
import { extraOf, flagIn, nameOf, type Collada } from './document.ts';
import { readPrimitive, type Primitive } from './primitives.ts';
import { countIn, inputOf, readSource, sourceOf } from './sources.ts';

/** For the faces that come without normals. */
const CREASE_ANGLE = Math.PI / 6;

/** A mesh before any materials are bound to it. Each part's `material` is an index of `slots`. */
export interface Geometry extends PolygonMesh {
  slots: Slot[];
}

export interface Slot {
  symbol: string | undefined;
  /** The set that became `uvs2`. */
  secondSet: number | undefined;
}

export function positionsOf(collada: Collada, geometry: XmlElement): Float32Array {
  const source = sourceOf(collada, inputOf(geometry.child('mesh', 'vertices'), 'POSITION'));
  return source ? reshaped(readSource(collada, source, 3), [0, 0, 0]) : new Float32Array();
}

export function readGeometry(collada: Collada, geometry: XmlElement): Geometry | undefined {
  const { builder } = collada;
  const name = `The geometry "${nameOf(geometry)}"`;
  const element = geometry.child('mesh');
  if (!element) {
    const shape = geometry.children.find((it) => ['spline', 'brep'].includes(it.name));
    if (shape) builder.warn('dropped', `${name} is a <${shape.name}>, which is not shown.`);
    return undefined;
  }
  const primitives = element.children.flatMap((it) => readPrimitive(it) ?? []);
  if (primitives.some(({ isShort }) => isShort)) {
    builder.warn('damaged', `${name} has too few indices for its faces.`);
  }

  const uvsOf = (it: XmlElement, nth: number): Input | undefined =>
    inputsOf(it, 'TEXCOORD').at(nth);
  const colors = cornerValues(collada, primitives, (it) => inputsOf(it, 'COLOR')[0], [1, 1, 1, 1]);
  // Blender draws both sides, and since 2.8 no longer says so.
  const doubleSided =
    flagIn(extraOf(geometry, 'double_sided')) ?? blenderVersion(collada.maker) >= 2.8;
  const polygons: Polygons = {
    positions: positionsOf(collada, geometry),
    ...ringsOf(primitives),
    styles: primitives.map((_, material) => ({ material, doubleSided, creaseAngle: CREASE_ANGLE })),
    normals: cornerValues(collada, primitives, (it) => inputsOf(it, 'NORMAL')[0], [0, 0, 0]),
    uvs: cornerValues(collada, primitives, (it) => uvsOf(it, 0), [0, 0]),
    uvs2: cornerValues(collada, primitives, (it) => uvsOf(it, 1), [0, 0]),
    colors: colors && { ...colors, paint: false },
  };
  const { mesh, brokenFaces, thinFaces } = polygonMesh(polygons);
  const triangleCorners = mesh.indices.length;
  addLines(mesh, polygons, primitives);
  // Each line is a ring of two corners, and so was counted as too thin.
  const lines = (mesh.indices.length - triangleCorners) / 2;
  const slots = primitives.map(({ element: it }) => ({
    symbol: it.attributes.material,
    secondSet: uvsOf(it, 1)?.set,
  }));
  return { mesh, slots, brokenFaces, thinFaces: thinFaces - lines };
}

function ringsOf(primitives: Primitive[]): { rings: Rings; styleOfRing: Uint32Array } {
  const count = primitives.reduce((sum, { sizes }) => sum + sizes.length, 0);
  checkTriangleCount(count);
  const starts = new Uint32Array(count + 1);
  const holes = new Uint8Array(count);
  const styleOfRing = new Uint32Array(count);
  let ring = 0;
  const firstCorners = primitives.map(({ sizes }, style) => {
    const first = starts[ring];
    for (const size of sizes) {
      holes[ring] = Number(size < 0);
      styleOfRing[ring] = style;
      starts[ring + 1] = starts[ring++] + Math.abs(size);
    }
    return first;
  });
  const vertices = new Int32Array(starts[count]);
  primitives.forEach((primitive, i) => {
    const offset = countIn(inputOf(primitive.element, 'VERTEX'), 'offset');
    vertices.set(indicesAt(primitive, offset), firstCorners[i]);
  });
  return { rings: { starts, vertices, holes }, styleOfRing };
}

/** Appends the lines to a mesh that was made of the same polygons. */
function addLines(mesh: Mesh, polygons: Polygons, primitives: Primitive[]): void {
  const { positions, rings, styles } = polygons;
  const corners: number[] = [];
  let firstRing = 0;
  primitives.forEach(({ isLines, sizes }, i) => {
    const before = corners.length;
    for (let line = 0; isLines && line < sizes.length; line++) {
      const ends = [0, 1].map((end) => rings.starts[firstRing + line] + end);
      if (ends.every((it) => isSoundVertex(positions, rings.vertices[it]))) corners.push(...ends);
    }
    firstRing += sizes.length;
    const [start, count] = [mesh.indices.length + before, corners.length - before];
    if (count > 0) mesh.parts.push({ ...styles[i], topology: 'lines', start, count });
  });
  if (corners.length === 0) return;

  const extend = (target: { indices: Uint32Array }, all: CornerValues['indices']): void => {
    const indices = new Uint32Array(target.indices.length + corners.length);
    indices.set(target.indices);
    corners.forEach((corner, i) => (indices[target.indices.length + i] = all[corner]));
    target.indices = indices;
  };
  extend(mesh, rings.vertices);
  for (const key of ['normals', 'uvs', 'uvs2', 'colors'] as const) {
    const [target, all] = [mesh[key], polygons[key]];
    if (target && all) extend(target, all.indices);
  }
}
