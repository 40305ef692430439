import { unescape } from 'node:querystring';
import type { ModelBuilder } from '../model-builder.ts';
import type { XmlElement } from '../xml/element.ts';
import { numbersOf } from '../xml/numbers.ts';

/** A document's elements by their ids. */
export class Collada {
  readonly root: XmlElement;
  readonly builder: ModelBuilder;
  /** Ids should be unique, but exporters give a node, its mesh and its material the same one. */
  private readonly byKindAndId = new Map<string, XmlElement>();

  constructor(root: XmlElement, builder: ModelBuilder) {
    this.root = root;
    this.builder = builder;
    const identified = [...root.descendants().filter(({ attributes }) => attributes.id)];
    // Some exporters refer to a name where they should to an id.
    for (const key of ['id', 'name']) {
      for (const element of identified) {
        const entry = `${element.name} ${element.attributes[key] || element.attributes.id}`;
        if (!this.byKindAndId.has(entry)) this.byKindAndId.set(entry, element);
      }
    }
  }

  /** The program that wrote it. */
  get maker(): string {
    return this.root.child('asset', 'contributor', 'authoring_tool')?.text.trim() ?? '';
  }

  /** By a URL such as `#id`, or by a bare id. */
  find(kind: string, url: string | undefined): XmlElement | undefined {
    const id = idOf(url);
    return this.byKindAndId.get(`${kind} ${id}`) ?? this.byKindAndId.get(`${kind} ${unescape(id)}`);
  }

  /** As `find`, but a child of `owner` comes first: some exporters repeat ids in every mesh. */
  findNear(kind: string, url: string | undefined, owner?: XmlElement): XmlElement | undefined {
    const found = this.find(kind, url);
    if (!found || found.parent === owner) return found;
    const id = idOf(url);
    return owner?.children.find((it) => it.name === kind && it.attributes.id === id) ?? found;
  }

  /** As `find`, with a warning when the element is missing or is not whole. */
  require(kind: string, url = ''): XmlElement | undefined {
    const element = this.find(kind, url);
    if (element?.isWhole) return element;
    if (!element && /^[^#]+(#|\.dae$)/i.test(url)) {
      this.builder.warn('dropped', `The ${kind} "${url}" is in another file, and is not shown.`);
    } else this.builder.warn('damaged', `The ${kind} "${idOf(url)}" is missing or incomplete.`);
    return undefined;
  }
}

function idOf(url = ''): string {
  return url.trim().replace(/^#/, '');
}

export function nameOf({ attributes, name }: XmlElement): string {
  return attributes.name || attributes.id || attributes.sid || name;
}

export function numberIn(element: XmlElement | undefined): number | undefined {
  const [value] = numbersOf(element?.text);
  return Number.isFinite(value) ? value : undefined;
}

/** A setting that some program has added to an element, under whichever profile. */
export function extraOf(owner: XmlElement | undefined, name: string): XmlElement | undefined {
  return owner?.child('extra', 'technique', name);
}

export function flagIn(element: XmlElement | undefined): boolean | undefined {
  return element && /^\s*(1|true)/i.test(element.text);
}
