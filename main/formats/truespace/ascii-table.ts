import { formatCount } from '../../../shared/wording.ts';
import { asBuffer } from '../../files/as-buffer.ts';
import { findLostText } from '../lost-text.ts';
import { latin1 } from '../text.ts';
import { isLineEnd } from './ascii-scanner.ts';
import { ChunkTable, type ChunkHeader } from './chunk-table.ts';

const HEADER_LINE =
  /^([ \t]*)(\S.{0,3}?)[ \t]+V(\d+)\.(\d+)[ \t]+Id[ \t]+(-?\d+)[ \t]+Parent[ \t]+(-?\d+)[ \t]+Size[ \t]+(-?\d+)/;
const BROKEN_HEADER_LINE = /^(?!Name ).*(V\d\.\d\d Id |Id \d+ Parent|Parent \S+ Size)/;
const LONGEST_HEADER = 160;
/** These hold text that could itself look like a header, so their size is believed if it can be. */
const FREE_TEXT_TYPES = new Set(['Scrp', 'ExtO', 'ExtD']);

/** Goes from header line to header line: sizes are often wrong, after an edit by hand. */
export function readAsciiTable(bytes: Uint8Array): ChunkTable {
  const table = new ChunkTable();
  const text = asBuffer(bytes);
  const lost = findLostText(text);
  if (lost) table.faults.push(lost.message);
  let header = findHeader(text, 0);
  if (header) endOfData(text, 0, header.offset, table);
  while (header && header.type !== 'END') {
    const start = header.offset + header.headerSize;
    const isFreeText = FREE_TEXT_TYPES.has(header.type);
    const atStatedEnd = isFreeText && header.size > 0 && headerAt(text, start + header.size);
    const next = atStatedEnd || findHeader(text, start);
    const end = next?.offset ?? text.length;
    const isSuspect = next && !isFreeText && end !== start + header.size;
    table.add(header, (isSuspect ? endOfData(text, start, end, table) : end) - start);
    header = next;
  }
  if (header) table.add(header, 0);
  return table;
}

function findHeader(text: Buffer, from: number): ChunkHeader | undefined {
  for (const lineStart of linesWith('Parent', text, from)) {
    const header = headerAt(text, lineStart);
    if (header) return header;
  }
  return undefined;
}

/** Between two good headers may lie what is left of a third, whose chunk is lost. */
function endOfData(text: Buffer, start: number, end: number, table: ChunkTable): number {
  const data = text.subarray(0, end);
  for (const lineStart of [...linesWith('Parent', data, start), ...linesWith('Id ', data, start)]) {
    if (!BROKEN_HEADER_LINE.test(latin1(data, lineStart, lineStart + LONGEST_HEADER))) continue;
    table.faults.push(
      `The chunk at byte ${formatCount(lineStart)} has a corrupt header, and is left out.`,
    );
    return lineStart;
  }
  return end;
}

/** Where each line that holds the word starts. */
function* linesWith(word: string, text: Buffer, from: number): Generator<number> {
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
    const earliest = Math.max(from, at - LONGEST_HEADER);
    let lineStart = at;
    while (lineStart > earliest && !isLineEnd(text[lineStart - 1])) lineStart--;
    yield lineStart;
  }
}

function headerAt(text: Buffer, lineStart: number): ChunkHeader | undefined {
  if (!isLineEnd(text[lineStart - 1])) return undefined;
  const match = HEADER_LINE.exec(latin1(text, lineStart, lineStart + LONGEST_HEADER));
  if (!match) return undefined;
  const [line, indent, type] = match;
  const [major, minor, id, parentId, size] = match.slice(3).map(Number);
  const offset = lineStart + indent.length;
  return {
    type,
    major,
    minor,
    id,
    parentId,
    size,
    offset,
    headerSize: line.length - indent.length,
  };
}
