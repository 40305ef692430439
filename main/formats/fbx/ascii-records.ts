import { formatCount } from '../../../shared/wording.ts';
import { asBuffer } from '../../files/as-buffer.ts';
import { findLostText } from '../lost-text.ts';
import { latin1, narrowText } from '../text.ts';
import { AsciiValues } from './ascii-values.ts';
import { CLOSE, COLON, COMMA, endOfLine, OPEN, QUOTE, SEMICOLON, SPACE, STAR } from './ascii.ts';
import { checkRecordCount, cutOff, FbxRecord, type RecordTree } from './records.ts';

const IS_MARK = new Uint8Array(256);
for (const mark of [QUOTE, SEMICOLON, COLON, OPEN, CLOSE]) IS_MARK[mark] = 1;

/**
 * A record is `Name: values`, and then perhaps `{ records }`. Programs break long lists anywhere,
 * so values end at the next name or brace, and not with their line.
 */
export function readAsciiRecords(file: Uint8Array): RecordTree {
  const bytes = asBuffer(narrowText(file));
  const lost = findLostText(bytes);
  const damage = new Set(lost && [lost.message]);
  const encoding = new AsciiValues(bytes);
  const root = new FbxRecord(encoding, '', 0, 0);
  const open = [root];
  let current: FbxRecord | undefined;
  let count = 0;

  for (let at = nextMark(bytes, 0), from = 0; at < bytes.length; at = nextMark(bytes, from)) {
    const mark = bytes[at];
    const start = mark === COLON ? startOfName(bytes, from, at) : at;
    const end = trimmedEnd(bytes, from, start);
    if (current && end > from) current.end = current.valuesEnd = end;
    from = at + 1;

    if (mark === SEMICOLON) {
      from = endOfLine(bytes, at);
    } else if (mark === QUOTE || (mark === OPEN && current && isArray(bytes, current))) {
      from = bytes.indexOf(mark === QUOTE ? QUOTE : CLOSE, from) + 1 || bytes.length;
      if (current) current.end = current.valuesEnd = from;
    } else if (mark === COLON) {
      const name = bytes.toString('latin1', start, trimmedEnd(bytes, start, at));
      current = new FbxRecord(encoding, name, start, from);
      open[open.length - 1].add(current);
      checkRecordCount(++count);
    } else if (mark === OPEN ? current : open.length > 1) {
      if (mark === CLOSE) open.splice(-1)[0].end = from;
      else if (current) open.push(current);
      current = undefined;
    } else {
      damage.add(`There is a stray brace at byte ${formatCount(at)}.`);
    }
  }
  if (open.length > 1) damage.add(cutOff(open, bytes.length));
  return { root, isText: true, version: versionOf(root, bytes), damage };
}

function nextMark(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && IS_MARK[bytes[at]] === 0) at++;
  return at;
}

function trimmedEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start && bytes[at - 1] <= SPACE) at--;
  return at;
}

function startOfName(bytes: Uint8Array, from: number, colon: number): number {
  let at = trimmedEnd(bytes, from, colon);
  while (at > from && bytes[at - 1] > SPACE && bytes[at - 1] !== COMMA) at--;
  return at;
}

/** `*3 { a: 1,2,3 }` is one value, as it is in a binary file. */
function isArray(bytes: Uint8Array, { valuesStart, valuesEnd }: FbxRecord): boolean {
  let at = valuesStart;
  while (at < valuesEnd && bytes[at] <= SPACE) at++;
  return bytes[at] === STAR;
}

/** Zero if the file does not say. */
function versionOf(root: FbxRecord, bytes: Uint8Array): number {
  const [, major = 0, minor = 0] = / FBX (\d)\.(\d)/.exec(latin1(bytes, 0, 256)) ?? [];
  const stated = root.child('FBXHeaderExtension')?.child('FBXVersion')?.number();
  return stated ?? Number(major) * 1000 + Number(minor) * 100;
}
