// The scene is a flat list of objects, and a list of the connections between them.
import { formatCount } from '../../../shared/wording.ts';
import { Properties } from './properties.ts';
import { textOf, type FbxRecord, type Value } from './records.ts';

export interface Link {
  object: FbxObject;
  /** The property of the receiving object that it is plugged into, if any. */
  property: string;
}

/** By id, or in version 6 by class and name. */
export type Objects = Map<Value, FbxObject>;

export class FbxObject {
  readonly record: FbxRecord;
  readonly name: string;
  /** Such as `Mesh` for a `Geometry`, or `Skin` for a `Deformer`. */
  readonly kind: string;
  /** What is connected to it, in the file's order. */
  readonly inputs: Link[] = [];
  readonly outputs: Link[] = [];
  private readonly template: Properties | undefined;
  private decoded: Properties | undefined;

  constructor(record: FbxRecord, name: string, kind: string, template?: Properties) {
    this.record = record;
    this.name = name;
    this.kind = kind;
    this.template = template;
  }

  get type(): string {
    return this.record.name;
  }

  get properties(): Properties {
    return (this.decoded ??= new Properties(this.record, this.template));
  }

  /** For messages. */
  get place(): string {
    const name = this.name && ` "${this.name}"`;
    return `${this.type}${name} at byte ${formatCount(this.record.offset)}`;
  }

  inputsOf(type: string, kind?: string): FbxObject[] {
    return this.inputs
      .map(({ object }) => object)
      .filter((object) => object.type === type && (kind === undefined || object.kind === kind));
  }
}

export function readObjects(root: FbxRecord): Objects {
  const templates = readTemplates(root);
  const objects: Objects = new Map();
  for (const record of root.child('Objects')?.children ?? []) {
    const values = record.values(3);
    if (!record.isWhole || values.length === 0) continue;
    const [id] = values;
    const [label, subclass] = values.slice(typeof id === 'string' ? 0 : 1).map(textOf);
    const kind = subclass?.replace(/^Fbx/, '') ?? '';
    // Lights and cameras are of one type, and have properties of the same names.
    const template = templates.get(record.name === 'NodeAttribute' ? kind : record.name);
    objects.set(id, new FbxObject(record, nameIn(label ?? ''), kind, template));
  }
  for (const connection of root.child('Connections')?.children ?? []) {
    const [ends, from, to, property] = connection.values(4);
    const [source, target] = [objects.get(from), objects.get(to)];
    if (!source || !target || (ends !== 'OO' && ends !== 'OP')) continue;
    target.inputs.push({ object: source, property: textOf(property) });
    source.outputs.push({ object: target, property: textOf(property) });
  }
  return objects;
}

export function objectsOf(objects: Objects, type: string): FbxObject[] {
  return [...objects.values()].filter((object) => object.type === type);
}

/** ASCII has `Class::name`, and binary has the name first. */
function nameIn(label: string): string {
  const end = label.indexOf('\0\x01');
  return end < 0 ? label.replace(/^\w*::/, '') : label.slice(0, end);
}

function readTemplates(root: FbxRecord): Map<string, Properties> {
  const templates = new Map<string, Properties>();
  for (const type of root.child('Definitions')?.all('ObjectType') ?? []) {
    for (const record of type.all('PropertyTemplate')) {
      const isAttribute = type.text() === 'NodeAttribute';
      const key = isAttribute ? record.text().replace(/^K?Fbx/, '') : type.text();
      templates.set(key, new Properties(record));
    }
  }
  return templates;
}
