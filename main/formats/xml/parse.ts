// htmlparser2 knows XML's five entities and no others, and never reads a DTD. So no document can
// draw in another file, or swell by entities that repeat each other.
import { Parser } from 'htmlparser2';
import { checkLimit } from '../../../shared/check-limit.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { formatCount } from '../../../shared/wording.ts';
import { decodeXml } from './decode.ts';
import { XmlElement, type Attributes } from './element.ts';

export interface XmlDocument {
  root: XmlElement | undefined;
  /** The first fault, as the rest of a sentence about the file: "ends inside <p> at line 9". */
  damage: string | undefined;
}

/** Is offered each element as it opens. One that it takes is not kept in the tree. */
export type ElementSink = (name: string, attributes: Attributes, parent: XmlElement) => boolean;

export function parseXml(bytes: Uint8Array, take?: ElementSink): XmlDocument {
  const top = new XmlElement('', {});
  const taken = new XmlElement('', {});
  const open = [top];
  let count = 0;
  let lastOpenedAt = -1;
  let hasEnded = false;
  let fault: { what: string; at: number } | undefined;

  const onopentag = (tag: string, attributes: Attributes): void => {
    const name = tag.slice(tag.indexOf(':') + 1);
    const parent = open[open.length - 1];
    lastOpenedAt = parser.startIndex;
    checkLimit(open.length, LIMITS.xmlDepth, 'levels of XML elements');
    if (parent === taken || take?.(name, attributes, parent)) return void open.push(taken);
    checkLimit(++count, LIMITS.xmlElements, 'XML elements');
    const element = new XmlElement(name, attributes, parent === top ? undefined : parent);
    parent.children.push(element);
    open.push(element);
  };
  const onclosetag = (tag: string, isImplied: boolean): void => {
    // The parser closes even a tag that was cut off before it had opened.
    const element = open.length > 1 ? open.pop() : undefined;
    const isEmptyTag = !hasEnded && parser.startIndex === lastOpenedAt;
    if (!isImplied || isEmptyTag) {
      if (element) element.isWhole = true;
    } else {
      const what = `${hasEnded ? 'ends inside' : 'never closes'} <${tag.slice(0, 40)}>`;
      fault ??= { what, at: hasEnded ? Infinity : parser.startIndex };
    }
  };
  const ontext = (text: string): void => {
    const element = open[open.length - 1];
    if (element !== taken && (element.text !== '' || /\S/.test(text))) element.text += text;
  };

  const parser = new Parser({ onopentag, onclosetag, ontext }, { xmlMode: true });
  for (const piece of decodeXml(bytes)) parser.write(piece);
  hasEnded = true;
  parser.end();
  const damage = fault && `${fault.what} at line ${formatCount(lineAt(bytes, fault.at))}`;
  return { root: top.children.at(0), damage };
}

function lineAt(bytes: Uint8Array, position: number): number {
  let line = 1;
  let left = position;
  for (const piece of decodeXml(bytes)) {
    for (let at = piece.indexOf('\n'); at >= 0 && at < left; at = piece.indexOf('\n', at + 1)) {
      line++;
    }
    left -= piece.length;
  }
  return line;
}
