// Chunks that hold or group shapes.
import { Malformed } from '../../byte-reader.ts';
import { repeat, type FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';
import {
  currentPosition,
  indexList,
  localAxes,
  objectName,
  placedObject,
  placement,
  radiosityQuality,
  type PlacedObject,
} from './common.ts';
import { faceList, type FaceList } from './faces.ts';

export interface Polyhedron extends PlacedObject {
  vertices: Float32Array;
  uvs: Float32Array;
  faces: FaceList;
}

function polyhedron(read: FieldReader): Polyhedron {
  return {
    name: objectName(read),
    axes: localAxes(read),
    transform: currentPosition(read),
    vertices: read.floatArray(read.count('World Vertices', 12) * 3),
    uvs: read.floatArray(read.count('Texture Vertices', 8) * 2),
    faces: faceList(read),
  };
}

export const group = chunk('Grou', 'Group', placedObject);

export const polygons = chunk('PolH', 'Polygon mesh', (read) =>
  Object.assign(polyhedron(read), {
    hasUncountedFaces: hasUncountedFaces(read) || undefined,
    drawFlags: setting(read, 'DrawFlags', 'long'),
    radiosityQuality: setting(read, 'Radiosity Quality:', 'short'),
  }),
);

/** In binary they show only as more bytes than the settings of any known version take. */
function hasUncountedFaces(read: FieldReader): boolean {
  const NEWEST_KNOWN_VERSION = 8;
  const TRIANGLE_BYTES = 29;
  if (!read.binary) return read.has('Face verts') || read.has('Hole verts');
  return read.version <= NEWEST_KNOWN_VERSION && read.binary.remaining >= TRIANGLE_BYTES;
}

/** A mesh is worth keeping even when the file ends within the settings that follow it. */
function setting(read: FieldReader, label: string, type: 'long' | 'short'): number | undefined {
  try {
    return read.has(label) ? read[type](label) : undefined;
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

export const vertexColors = chunk('VCol', 'Vertex colours', (read) => {
  const channel = (label: string): number => read.binary?.u8() ?? read.short(label);
  const count = read.count('Number', 8);
  const faces = repeat(count, () => ({
    face: read.long('Face'),
    /** Red, green and blue to 255, and how well they cover to 100. */
    colors: repeat(read.count('Vertices', 4), () => ['r', 'g', 'b', 'a'].map(channel)),
  }));
  return { count, faces };
});

export const nurbs = chunk('Nurb', 'NURBS object', (read) => ({
  ...placedObject(read),
  faces: faceList(read),
}));

export const controlMesh = chunk('NMes', 'NURBS control mesh', (read) => {
  const mesh = polyhedron(read);
  read.label('Tensions');
  return {
    ...mesh,
    tensions: read.floatArray(mesh.vertices.length / 3),
    uvProjection: read.short('UV projection:'),
  };
});

export const refinedMesh = chunk('NRMs', 'NURBS densities', (read) => {
  const densities: number[] = [];
  read.label('Densities');
  while (read.more()) densities.push(read.float());
  return { densities: Float32Array.from(densities) };
});

export const metaballs = chunk('Mbal', 'Metaballs', (read) => {
  const object = placedObject(read);
  const flags = read.short('Metaball flags:');
  if (read.version < 3) return { ...object, flags };
  return {
    ...object,
    flags,
    volumes: read.floats('', volumeCount(read)),
    uvProjection: read.version >= 4 ? read.short('UV projection:') : undefined,
    uvAxes: read.version >= 4 ? localAxes(read) : undefined,
    radiosityQuality: radiosityQuality(read),
  };
});

function volumeCount(read: FieldReader): number {
  const count = read.short('Primitives:');
  read.label('MB volumes:');
  return count;
}

export const plastiform = chunk('OPar', 'Plastiform object', (read) => {
  const name = objectName(read);
  const spacing = read.long('Particle spacing');
  // The spec prints this label with no number after it.
  read.label('Number of vertecies');
  const stated = !read.binary && read.has('Number of face') ? undefined : read.count('', 30);
  const faceCount = read.long('Number of face');
  const lastVertex = read.long('Last vertex');
  read.label('Particles informations');
  return {
    name,
    spacing,
    faceCount,
    lastVertex,
    particles: repeat(stated ?? lastVertex, () => particle(read)),
    radiosityQuality: read.version >= 4 ? radiosityQuality(read) : undefined,
    ...placement(read),
  };
});

function particle(read: FieldReader): object {
  const head = { position: read.vector(), normal: read.vector(), movable: read.short() };
  const vertexCount = read.short();
  const faceCount = read.short();
  return {
    ...head,
    neighbourVertices: [...read.longArray(vertexCount)],
    neighbourFaces: [...read.longArray(faceCount)],
  };
}

export const plastiformTool = chunk('OPDf', 'Plastiform tool mark', placement);

export const plastiformMesh = chunk('OPPl', 'Plastiform mesh mark', placement);

export const path = chunk('Path', 'Path', placedObject);

export const axes = chunk('Axes', 'Axes', (read) => ({ transform: currentPosition(read) }));

export const selection = chunk('SelF', 'Selection', (read) => ({
  object: read.string(),
  faces: indexList(read, 'Faces'),
  edges: indexList(read, 'Edges'),
  vertices: indexList(read, 'Vertices'),
}));

export const dimension = chunk('Dims', 'Dimension line', (read) => ({
  name: objectName(read),
  flags: read.hexShort('flags'),
  ends: [1, 2].map((end) => ({
    vertex: read.long(`vect${end}`),
    position: read.vector(`v${end}pos`),
    normal: read.vector(`norm${end}`),
  })),
}));
