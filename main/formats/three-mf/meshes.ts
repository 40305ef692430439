import { once } from '../../../shared/once.ts';
import { counted } from '../../../shared/wording.ts';
import { polygonMesh } from '../../geometry/polygon-mesh.ts';
import { Subset, valuesOf } from '../../geometry/subset.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { XmlElement } from '../xml/element.ts';
import { ABSENT, indexOf, type ModelPart } from './model-part.ts';
import { Painter } from './painter.ts';
import type { Palette } from './palette.ts';
import type { PropertyGroup } from './properties.ts';

/** A model part with what its triangles refer to. */
export interface PaintedPart extends ModelPart {
  groups: Map<number, PropertyGroup>;
}

/** Triangles by their numbers, with both ends included. */
export interface TriangleRange {
  first: number;
  last: number;
}

function meshElementOf(object: XmlElement): XmlElement | undefined {
  return object.child('mesh') ?? object.child('displacementmesh');
}

export function countTrianglesOf(part: ModelPart, object: XmlElement): number {
  const list = meshElementOf(object)?.child('triangles');
  return ((list && part.triangles.get(list)?.vertices.length) ?? 0) / 3;
}

export interface MeshSource {
  part: PaintedPart;
  object: XmlElement;
  /** A mesh after the object's first. There should be none, but assimp writes one per material. */
  further?: XmlElement;
  range?: TriangleRange;
}

/** Adds an object's own mesh, or a range of it. */
export function addMesh(
  builder: ModelBuilder,
  palette: Palette,
  { part, object, further, range }: MeshSource,
): number | undefined {
  const [vertexList, triangleList] = ['vertices', 'triangles'].map((name) =>
    (further ?? meshElementOf(object))?.child(name),
  );
  const triangles = triangleList && part.triangles.get(triangleList);
  if (!vertexList || !triangles) return undefined;
  const { first, last } = range ?? { first: 0, last: triangles.vertices.length / 3 - 1 };
  const count = last + 1 - first;
  const where = (): string => `Object ${object.attributes.id} of ${part.name}`;

  const properties = triangles.properties.values.subarray(first * 3, (last + 1) * 3);
  const groups = triangles.groups.values;
  const blends = properties.some((index, at) => index !== properties[at - (at % 3)]);
  const painter = new Painter(palette, count, blends);
  const ownGroup = indexOf(object.attributes.pid);
  const ownIndex = Math.max(0, indexOf(object.attributes.pindex));
  const corners = [0, 0, 0];
  for (let triangle = 0; triangle < count; triangle++) {
    const stated = groups.at(first + triangle) ?? ABSENT;
    const hasOwn = triangle * 3 < properties.length && properties[triangle * 3] !== ABSENT;
    const group = stated !== ABSENT && (hasOwn || ownGroup === ABSENT) ? stated : ownGroup;
    if (group === ABSENT) continue;
    for (let i = 0; i < 3; i++) corners[i] = hasOwn ? properties[triangle * 3 + i] : ownIndex;
    painter.paint(triangle, part.groups.get(group), corners);
  }
  if (painter.strays > 0) {
    const strays = counted(painter.strays, 'triangle');
    builder.warn('dropped', `${where()} has ${strays} whose colour or material is missing.`);
  }

  const whole = {
    positions: part.tables.get(vertexList)?.values ?? new Float32Array(),
    vertices: triangles.vertices.values.subarray(first * 3, (last + 1) * 3),
  };
  const { positions, vertices } = range ? withoutUnused(whole, vertexList) : whole;
  const starts = new Uint32Array(count + 1).map((_, triangle) => triangle * 3);
  const rings = { starts, vertices };
  return builder.addMesh(polygonMesh({ positions, rings, ...painter.finish() }), where);
}

interface Corners {
  positions: Float32Array;
  vertices: Int32Array;
}

const subsets = new WeakMap<XmlElement, Subset>();

/** An object's volumes share its vertices, and each would otherwise weigh as much as all. */
function withoutUnused({ positions, vertices }: Corners, vertexList: XmlElement): Corners {
  const subset = once(subsets, vertexList, () => new Subset(Math.floor(positions.length / 3)));
  const renumbered = vertices.slice();
  return { positions: valuesOf(subset.pick([renumbered]), positions, 3), vertices: renumbered };
}
