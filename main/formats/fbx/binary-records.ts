import { VitrineError } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/wording.ts';
import { asBuffer } from '../../files/as-buffer.ts';
import { BinaryValues } from './binary-values.ts';
import { checkRecordCount, cutOff, FbxRecord, type RecordTree } from './records.ts';

const TERMINATOR_AT = 20;
const BYTE_ORDER_AT = 22;
const VERSION_AT = 23;
const HEADER_BYTES = 27;
const FIRST_WIDE_VERSION = 7500;
const SPACE = 0x20;

/** Each record starts with where it ends, how many values it has, their size, and its name. */
export function readBinaryRecords(file: Uint8Array): RecordTree {
  const bytes = asBuffer(file);
  checkHeader(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = bytes[BYTE_ORDER_AT] === 0;
  const version = view.getUint32(VERSION_AT, littleEndian);
  const width = version >= FIRST_WIDE_VERSION ? 8 : 4;
  const [high, low] = littleEndian ? [4, 0] : [0, 4];
  const sizeAt = (at: number): number =>
    width === 4
      ? view.getUint32(at, littleEndian)
      : view.getUint32(at + high, littleEndian) * 2 ** 32 + view.getUint32(at + low, littleEndian);

  const damage = new Set<string>();
  const encoding = new BinaryValues(bytes, littleEndian, damage);
  const root = new FbxRecord(encoding, '', 0, HEADER_BYTES);
  root.end = Infinity;
  const open = [root];
  let count = 0;
  for (let at = HEADER_BYTES; open.length > 0;) {
    const parent = open[open.length - 1];
    const nameStart = at + 3 * width + 1;
    // A list of records usually ends with an empty one, but need not.
    if (nameStart > parent.end && parent.end <= bytes.length) {
      at = open.pop()?.end ?? at;
      continue;
    }
    if (nameStart > bytes.length) break;

    const end = sizeAt(at);
    const valuesStart = nameStart + bytes[nameStart - 1];
    const valuesEnd = valuesStart + sizeAt(at + 2 * width);
    if (valuesEnd > end || end > parent.end) {
      const isLast = end === 0 && valuesEnd === nameStart;
      if (!isLast || (parent !== root && parent.end >= nameStart + 3 * width + 1)) {
        const where = (open.at(2) ?? open.at(1))?.name ?? 'The file';
        damage.add(`${where} has a corrupt record at byte ${formatCount(at)}.`);
        for (const record of open) record.isWhole = false;
      }
      if (parent !== root && parent.end > bytes.length) break;
      at = open.pop()?.end ?? at;
      continue;
    }
    if (valuesEnd > bytes.length) break;

    const name = bytes.toString('latin1', nameStart, valuesStart);
    const record = new FbxRecord(encoding, name, at, valuesStart);
    record.valuesEnd = at = valuesEnd;
    record.end = end;
    parent.add(record);
    if (end > valuesEnd) open.push(record);
    checkRecordCount(++count);
  }
  if (open.length > 0) damage.add(cutOff(open, bytes.length));
  return { root, isText: false, version, damage };
}

function checkHeader(bytes: Uint8Array): void {
  if (bytes.length < HEADER_BYTES) {
    throw new VitrineError('damaged', `The file ends inside its header at byte ${bytes.length}.`);
  }
  if (bytes[TERMINATOR_AT] === SPACE) {
    throw new VitrineError(
      'damaged',
      'This binary FBX file was saved by a text editor, which turned its zero bytes into spaces.',
    );
  }
}
