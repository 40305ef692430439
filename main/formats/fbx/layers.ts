// A layer gives a value for each corner, vertex, polygon or mesh, directly or through indices.
import { sequence } from '../../geometry/loose-mesh.ts';
import type { CornerValues } from '../../geometry/polygon-mesh.ts';
import type { Rings } from '../../geometry/triangulate.ts';
import type { FbxRecord } from './records.ts';

export const NORMALS = { values: 'Normals', indices: 'NormalsIndex', width: 3 };
export const UVS = { values: 'UV', indices: 'UVIndex', width: 2 };
export const COLORS = { values: 'Colors', indices: 'ColorIndex', width: 4 };

/** The last corner of each polygon is stored with its bits inverted. They are put back in place. */
export function toRings(vertices: Int32Array): Rings {
  const last = vertices.length - 1;
  let count = 0;
  for (let corner = 0; corner <= last; corner++) {
    if (vertices[corner] < 0 || corner === last) count++;
  }
  const starts = new Uint32Array(count + 1);
  for (let corner = 0, ring = 0; corner <= last; corner++) {
    if (vertices[corner] >= 0) continue;
    vertices[corner] = ~vertices[corner];
    starts[++ring] = corner + 1;
  }
  starts[count] = vertices.length;
  return { starts, vertices };
}

export function mappingOf(layer: FbxRecord): string {
  return layer.child('MappingInformationType')?.text() ?? '';
}

/** Gives nothing for a layer that is empty, and `'short'` for one that misses some corners. */
export function readLayer(
  layer: FbxRecord,
  kind: typeof NORMALS,
  rings: Rings,
): CornerValues | 'short' | undefined {
  const stored = layer.array(kind.values, Float32Array);
  const count = Math.floor(stored.length / kind.width);
  if (count === 0) return undefined;
  const values = stored.subarray(0, count * kind.width);
  const isDirect = layer.child('ReferenceInformationType')?.text() === 'Direct';
  const lookup = isDirect ? undefined : layer.child(kind.indices)?.numbers(Int32Array);
  const available = lookup?.length || count;

  const cornerCount = rings.vertices.length;
  // SketchUp says "by polygon" of layers that have a value for each corner.
  const mapping = mappingOf(layer);
  const isByCorner =
    mapping === 'ByPolygonVertex' || (mapping === 'ByPolygon' && available === cornerCount);
  if (isByCorner && lookup && lookup.length >= cornerCount) return { values, indices: lookup };

  const indices = isByCorner ? sequence(cornerCount) : slotOfEachCorner(mapping, rings);
  if (!indices) return undefined;
  for (let corner = 0; corner < cornerCount; corner++) {
    if (indices[corner] >= available) return 'short';
    if (lookup?.length) indices[corner] = lookup[indices[corner]];
  }
  return { values, indices };
}

/** A material's or a texture's number for each polygon. The last one given serves for the rest. */
export function readPolygonNumbers(layer: FbxRecord, name: string, polygons: number): Int32Array {
  const stored = layer.array(name, Int32Array);
  const given = mappingOf(layer) === 'AllSame' ? stored.subarray(0, 1) : stored;
  if (given.length >= polygons) return given;
  const numbers = new Int32Array(polygons).fill(given.at(-1) ?? 0);
  numbers.set(given);
  return numbers;
}

function slotOfEachCorner(mapping: string, { starts, vertices }: Rings): Int32Array | undefined {
  if (['ByVertex', 'ByVertice', 'ByControlPoint'].includes(mapping)) return vertices.slice();
  const slots = new Int32Array(vertices.length);
  if (mapping === 'AllSame') return slots;
  if (mapping !== 'ByPolygon') return undefined;
  for (let ring = 0; ring < starts.length - 1; ring++) {
    for (let corner = starts[ring]; corner < starts[ring + 1]; corner++) slots[corner] = ring;
  }
  return slots;
}
