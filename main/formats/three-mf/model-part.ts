import { checkTriangleCount } from '../model-builder.ts';
import type { Attributes, XmlElement } from '../xml/element.ts';
import { parseNumber } from '../xml/numbers.ts';
import { parseXml } from '../xml/parse.ts';
import { Rows } from './rows.ts';

/** One XML part of a package. Its long lists are in tables, and the rest is a tree. */
export interface ModelPart {
  name: string;
  root: XmlElement;
  damage: string | undefined;
  resources: Map<number, XmlElement>;
  /** Of each `vertices`, x, y, z. Of each `texture2dgroup`, u, v. Of a `colorgroup`, RGB, alpha. */
  tables: Map<XmlElement, Rows<Float32Array>>;
  triangles: Map<XmlElement, Triangles>;
}

export interface Triangles {
  vertices: Rows<Int32Array>;
  /** Each corner's property, and its group. Both stop at the last triangle that has any. */
  properties: Rows<Int32Array>;
  groups: number[];
}

export const ABSENT = -1;

/** Lists of the extensions that are not drawn, which are as long as a mesh's. */
const UNREAD_LISTS = new Set(['slicestack', 'beamlattice', 'trianglesets', 'normvectorgroup']);

export function readModelPart(name: string, bytes: Uint8Array): ModelPart | undefined {
  const tables: ModelPart['tables'] = new Map();
  const triangles: ModelPart['triangles'] = new Map();
  const tableOf = (list: XmlElement): Rows<Float32Array> => {
    if (!tables.has(list)) tables.set(list, new Rows(Float32Array));
    return tables.get(list) as Rows<Float32Array>;
  };

  const { root, damage } = parseXml(bytes, (element, it, list) => {
    if (element === 'vertex') {
      tableOf(list).add(parseNumber(it.x), parseNumber(it.y), parseNumber(it.z));
    } else if (element === 'triangle') {
      if (!triangles.has(list)) triangles.set(list, noTriangles());
      addTriangle(triangles.get(list) as Triangles, it);
    } else if (element === 'tex2coord') {
      tableOf(list).add(parseNumber(it.u), parseNumber(it.v), 0);
    } else if (element === 'color') {
      const { rgb, alpha } = parseColor(it.color);
      tableOf(list).add(rgb, alpha, 0);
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
  return { vertices: new Rows(Int32Array), properties: new Rows(Int32Array), groups: [] };
}

function addTriangle({ vertices, properties, groups }: Triangles, it: Attributes): void {
  vertices.add(indexOf(it.v1), indexOf(it.v2), indexOf(it.v3));
  checkTriangleCount(vertices.count);
  if (it.pid === undefined && it.p1 === undefined) return;
  while (groups.length < vertices.count - 1) {
    groups.push(ABSENT);
    properties.add(ABSENT, ABSENT, ABSENT);
  }
  groups.push(indexOf(it.pid));
  properties.add(indexOf(it.p1), indexOf(it.p2 ?? it.p1), indexOf(it.p3 ?? it.p1));
}

export function indexOf(text: string | undefined): number {
  const value = text ? Number(text) : NaN;
  return value >= 0 && value < 2 ** 31 ? value : ABSENT;
}

/** `#RRGGBB` or `#RRGGBBAA`. Anything else is grey. */
export function parseColor(text = ''): { rgb: number; alpha: number } {
  const [, rgb = 'c0c0c0', alpha = 'ff'] = /^\s*#?([\da-f]{6})([\da-f]{2})?/i.exec(text) ?? [];
  return { rgb: parseInt(rgb, 16), alpha: parseInt(alpha, 16) / 255 };
}
