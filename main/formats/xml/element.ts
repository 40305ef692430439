export type Attributes = Partial<Record<string, string>>;

export class XmlElement {
  /** Without its namespace's prefix. */
  readonly name: string;
  readonly attributes: Attributes;
  readonly parent: XmlElement | undefined;
  readonly children: XmlElement[] = [];
  text = '';
  /** False where the file ends, or breaks off, before the element does. */
  isWhole = false;

  constructor(name: string, attributes: Attributes, parent?: XmlElement) {
    this.name = name;
    this.attributes = attributes;
    this.parent = parent;
  }

  /** The first element at the end of a path of names. */
  child(...path: string[]): XmlElement | undefined {
    if (path.length > 1) return this.all(...path)[0];
    return this.children.find(({ name }) => name === path[0]);
  }

  /** Every element at the end of a path of names. */
  all(...path: string[]): XmlElement[] {
    return path.reduce<XmlElement[]>(
      (found, name) => found.flatMap(({ children }) => children.filter((it) => it.name === name)),
      [this],
    );
  }

  /** Everything below, in the file's order. */
  *descendants(): Generator<XmlElement, undefined> {
    const waiting = this.children.toReversed();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      yield next;
      for (let i = next.children.length - 1; i >= 0; i--) waiting.push(next.children[i]);
    }
  }
}
