import { once } from '../../../shared/once.ts';
import { floats, integers, type Floats, type Integers } from '../growing-array.ts';
import { checkTriangleCount } from '../model-builder.ts';
import type { Attributes, XmlElement } from '../xml/element.ts';
import { parseNumber } from '../xml/numbers.ts';
import { parseXml } from '../xml/parse.ts';

/** One XML part of a package. Its long lists are in tables, and the rest is a tree. */
export interface ModelPart {
  name: string;
  root: XmlElement;
  damage: string | undefined;
  resources: Map<number, XmlElement>;
  /** Rows of three: x, y, z for `vertices`; u, v, 0 for UVs; packed RGB, alpha, 0 for colours. */
  tables: Map<XmlElement, Floats>;
  triangles: Map<XmlElement, Triangles>;
}

export interface Triangles {
  vertices: Integers;
  /** Each corner's property, and its group. Both stop at the last triangle that has any. */
  properties: Integers;
  groups: Integers;
}

export const ABSENT = -1;

/** Lists of the extensions that are not drawn, which are as long as a mesh's. */
const UNREAD_LISTS = new Set(['slicestack', 'beamlattice', 'trianglesets', 'normvectorgroup']);

export function readModelPart(name: string, bytes: Uint8Array): ModelPart | undefined {
  const tables: ModelPart['tables'] = new Map();
  const triangles: ModelPart['triangles'] = new Map();
  const tableOf = (list: XmlElement): Floats => once(tables, list, floats);

  const { root, damage } = parseXml(bytes, (element, it, list) => {
    if (element === 'vertex') {
      addRow(tableOf(list), parseNumber(it.x), parseNumber(it.y), parseNumber(it.z));
    } else if (element === 'triangle') {
      addTriangle(once(triangles, list, noTriangles), it);
    } else if (element === 'tex2coord') {
      addRow(tableOf(list), parseNumber(it.u), parseNumber(it.v), 0);
    } else if (element === 'color') {
      const { rgb, alpha } = parseColor(it.color);
      addRow(tableOf(list), rgb, alpha, 0);
    } else return UNREAD_LISTS.has(list.name);
    return true;
  });
  if (root?.name !== 'model') return undefined;
  const listed = root.all('resources').flatMap(({ children }) => children);
  const resources = new Map(listed.map((it) => [indexOf(it.attributes.id), it]));
  resources.delete(ABSENT);
  return { name, root, damage, resources, tables, triangles };
}

function noTriangles(): Triangles {
  return { vertices: integers(), properties: integers(), groups: integers() };
}

function addTriangle({ vertices, properties, groups }: Triangles, it: Attributes): void {
  addRow(vertices, indexOf(it.v1), indexOf(it.v2), indexOf(it.v3));
  checkTriangleCount(vertices.length / 3);
  if (it.pid === undefined && it.p1 === undefined) return;
  groups.padTo(vertices.length / 3 - 1, ABSENT);
  properties.padTo(vertices.length - 3, ABSENT);
  groups.push(indexOf(it.pid));
  addRow(properties, indexOf(it.p1), indexOf(it.p2 ?? it.p1), indexOf(it.p3 ?? it.p1));
}

function addRow(table: Floats | Integers, a: number, b: number, c: number): void {
  table.push(a);
  table.push(b);
  table.push(c);
}

export function indexOf(text: string | undefined): number {
  const value = text ? Number(text) : NaN;
  return value >= 0 && value < 2 ** 31 ? Math.trunc(value) : ABSENT;
}

/** `#RRGGBB` or `#RRGGBBAA`. Anything else is grey. */
export function parseColor(text = ''): { rgb: number; alpha: number } {
  const [, rgb = 'c0c0c0', alpha = 'ff'] = /^\s*#?([\da-f]{6})([\da-f]{2})?/i.exec(text) ?? [];
  return { rgb: parseInt(rgb, 16), alpha: parseInt(alpha, 16) / 255 };
}
