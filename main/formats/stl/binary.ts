import { LIMITS } from '../../../shared/limits.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import { isSoundVertex } from '../../geometry/polygon-mesh.ts';
import { checkTriangleCount, type ModelBuilder } from '../model-builder.ts';
import { isText } from '../text.ts';
import { colorsOf } from './colors.ts';
import { triangleMesh, type Solid } from './solid.ts';
import { Welder } from './welder.ts';

export const TITLE_BYTES = 80;
const HEADER_BYTES = TITLE_BYTES + 4;
/** A normal, three corners, and two bytes that may hold a colour. */
const FACET_BYTES = 50;
const SAMPLED_FACETS = 64;

export function readBinary(bytes: Uint8Array, builder: ModelBuilder): Solid {
  if (bytes.length < HEADER_BYTES) {
    throw new VitrineError('damaged', 'The file is cut off within its header.');
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = likelihood(view, 0, true) >= likelihood(view, 0, false);
  const count = countFacets(bytes, view, littleEndian, builder);
  checkTriangleCount(count);

  // A closed surface has half as many vertices as triangles.
  const welder = new Welder(count / 2);
  const indices = new Uint32Array(count * 3);
  const attributes = new Uint16Array(count);
  const corners = new Float32Array(9);
  let kept = 0;
  for (let facet = 0; facet < count; facet++) {
    const at = cornersAt(facet);
    for (let i = 0; i < 9; i++) corners[i] = view.getFloat32(at + i * 4, littleEndian);
    if (!isSoundVertex(corners, 0) || !isSoundVertex(corners, 1) || !isSoundVertex(corners, 2)) {
      continue;
    }
    for (let i = 0; i < 3; i++) {
      indices[kept * 3 + i] = welder.add(corners[i * 3], corners[i * 3 + 1], corners[i * 3 + 2]);
    }
    attributes[kept++] = view.getUint16(at + 36, littleEndian);
  }

  const mesh = triangleMesh(welder.positions, indices.subarray(0, kept * 3));
  const { color, colors } = colorsOf(bytes.subarray(0, TITLE_BYTES), attributes.subarray(0, kept));
  if (colors) mesh.colors = colors;
  return { name: '', mesh, color, brokenFaces: count - kept, thinFaces: 0 };
}

function cornersAt(facet: number): number {
  return HEADER_BYTES + facet * FACET_BYTES + 12;
}

/** The header's count, unless the size of the file and what lies in it show that to be wrong. */
function countFacets(
  bytes: Uint8Array,
  view: DataView,
  littleEndian: boolean,
  builder: ModelBuilder,
): number {
  const room = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  const held = Math.floor(room);
  const stated = view.getUint32(TITLE_BYTES, littleEndian);
  if (stated === held || view.getUint32(TITLE_BYTES, !littleEndian) === room) return held;
  if (held > 0 && likelihood(view, 0, littleEndian) < 0.75) {
    const message = 'The file is not an STL model: neither its size nor its numbers fit one.';
    throw new VitrineError('damaged', `${message} It is corrupt, or is something else.`);
  }
  if (stated < held) {
    const next = bytes.subarray(cornersAt(stated), cornersAt(stated) + 36);
    const isPadding = isText(next) || next.every((byte) => byte === next[0]);
    const goesOn = !isPadding && likelihood(view, stated, littleEndian) >= 0.75;
    return stated === 0 || goesOn ? held : stated;
  }
  // A program that writes to a pipe can't go back to fill in the count.
  if (room !== held || stated <= LIMITS.triangles) {
    const share = `${formatCount(held)} of the ${counted(stated, 'triangle')} that it announces`;
    builder.warn('damaged', `The file ends at byte ${formatCount(bytes.length)}, after ${share}.`);
  }
  return held;
}

/** The share of the coordinates, from a facet on, that are of a size that models have. */
function likelihood(view: DataView, first: number, littleEndian: boolean): number {
  const held = Math.floor((view.byteLength - HEADER_BYTES) / FACET_BYTES);
  const end = Math.min(held, first + SAMPLED_FACETS);
  let likely = 0;
  for (let facet = first; facet < end; facet++) {
    for (let i = 0; i < 9; i++) {
      const size = Math.abs(view.getFloat32(cornersAt(facet) + i * 4, littleEndian));
      if (size === 0 || (size > 1e-20 && size < 1e10)) likely++;
    }
  }
  return likely / Math.max(1, (end - first) * 9);
}
