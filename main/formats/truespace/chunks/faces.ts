// The face list is most of a file, so each encoding has a loop of its own.
import { ints, octets, uints } from '../../../geometry/pooled.ts';
import { Malformed, type ByteReader } from '../../byte-reader.ts';
import { AsciiFields } from '../ascii-fields.ts';
import type { FieldReader } from '../field-reader.ts';

export const F_HOLE = 0x08;
export const F_BACKCULL = 0x10;

/** Faces and their holes alike are rings of corners. */
export interface FaceList {
  count: number;
  flags: Uint8Array;
  materials: Uint32Array;
  /** The first corner of each ring, and then the number of corners. */
  starts: Uint32Array;
  vertexIndices: Int32Array;
  uvIndices: Int32Array;
}

/** In binary: flags and the number of corners, and for a face its material. */
const HOLE_HEADER = 3;
const FACE_HEADER = 5;
const BINARY_CORNER = 8;
const SHORTEST_ASCII_CORNER = '<0,0>'.length;
const CLOSING_BRACKET = '>'.charCodeAt(0);

export function faceList(read: FieldReader): FaceList {
  const count = read.count('Faces', HOLE_HEADER);
  if (read.binary) {
    const mostCorners = Math.floor(read.binary.remaining / BINARY_CORNER);
    return trimmed(binaryFaces(read.binary, allocate(count, mostCorners)));
  }
  if (!(read instanceof AsciiFields)) throw new TypeError('A chunk is either binary or ASCII');
  const mostCorners = Math.floor((read.end - read.offset) / SHORTEST_ASCII_CORNER);
  return trimmed(asciiFaces(read, allocate(count, mostCorners)));
}

function allocate(count: number, mostCorners: number): FaceList {
  return {
    count,
    flags: octets(count),
    materials: uints(count),
    starts: uints(count + 1),
    vertexIndices: ints(mostCorners),
    uvIndices: ints(mostCorners),
  };
}

function trimmed(faces: FaceList): FaceList {
  const corners = faces.starts[faces.count];
  faces.vertexIndices = faces.vertexIndices.subarray(0, corners);
  faces.uvIndices = faces.uvIndices.subarray(0, corners);
  return faces;
}

function binaryFaces(read: ByteReader, faces: FaceList): FaceList {
  const { bytes, view, littleEndian, end: chunkEnd } = read;
  const { count, flags, materials, starts, vertexIndices, uvIndices } = faces;
  for (let ring = 0, corner = 0, at = read.offset; ring < count; ring++) {
    const isHole = (bytes[at] & F_HOLE) !== 0;
    const firstCorner = at + (isHole ? HOLE_HEADER : FACE_HEADER);
    const corners = firstCorner > chunkEnd ? 0 : view.getUint16(at + 1, littleEndian);
    const end = firstCorner + corners * BINARY_CORNER;
    if (end > chunkEnd) throw new Malformed('the data ends early', at);
    flags[ring] = bytes[at];
    if (!isHole) materials[ring] = view.getUint16(at + HOLE_HEADER, littleEndian);
    for (at = firstCorner; at < end; corner++, at += BINARY_CORNER) {
      vertexIndices[corner] = view.getInt32(at, littleEndian);
      uvIndices[corner] = view.getInt32(at + 4, littleEndian);
    }
    starts[ring + 1] = corner;
    // After the loop, this would void the code that V8 compiles during the first long list.
    read.offset = at;
  }
  return faces;
}

function asciiFaces(text: AsciiFields, faces: FaceList): FaceList {
  const { count, flags, materials, starts, vertexIndices, uvIndices } = faces;
  let corner = 0;
  for (let ring = 0; ring < count; ring++) {
    const isFace = text.accept('Face verts');
    if (!isFace && !text.accept('Hole verts'))
      throw new Malformed('a face is missing', text.offset);
    const end = corner + text.long();
    flags[ring] = isFace ? text.long('flags') & ~F_HOLE : F_HOLE;
    if (isFace) materials[ring] = text.long('mat');
    if (!(end >= corner && end <= vertexIndices.length)) {
      throw new Malformed('a face has more corners than fit', text.offset);
    }
    for (; corner < end; corner++) {
      vertexIndices[corner] = text.number();
      uvIndices[corner] = text.number();
      text.skipWhitespace();
      if (text.offset >= text.end || text.source[text.offset++] !== CLOSING_BRACKET) {
        throw new Malformed('a corner is not closed', text.offset);
      }
    }
    starts[ring + 1] = end;
  }
  return faces;
}
