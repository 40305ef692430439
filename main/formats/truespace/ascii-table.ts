import { asBuffer, latin1 } from '../text.ts';
import { isLineEnd } from './ascii-scanner.ts';
import { ChunkTable, type ChunkHeader } from './chunk-table.ts';

const HEADER_LINE =
  /^([ \t]*)(\S.{0,3}?)[ \t]+V(\d+)\.(\d+)[ \t]+Id[ \t]+(-?\d+)[ \t]+Parent[ \t]+(-?\d+)[ \t]+Size[ \t]+(-?\d+)/;
const LONGEST_HEADER = 160;
/** These hold text that could itself look like a header, so their size is believed if it can be. */
const FREE_TEXT_TYPES = new Set(['Scrp', 'ExtO', 'ExtD']);

type SizedHeader = ChunkHeader & { size: number };

/** Goes from header line to header line: sizes are often wrong, after an edit by hand. */
export function readAsciiTable(bytes: Uint8Array): ChunkTable {
  const table = new ChunkTable();
  const text = asBuffer(bytes);
  let header = findHeader(text, 0);
  while (header && header.type !== 'END') {
    const start = header.offset + header.headerSize;
    const trusted = FREE_TEXT_TYPES.has(header.type) && header.size > 0;
    const next = (trusted && headerAt(text, start + header.size)) || findHeader(text, start);
    table.add(header, (next?.offset ?? text.length) - start);
    header = next;
  }
  if (header) table.add(header, 0);
  return table;
}

function findHeader(text: Buffer, from: number): SizedHeader | undefined {
  for (let at = text.indexOf('Parent', from); at >= 0; at = text.indexOf('Parent', at + 1)) {
    const earliest = Math.max(from, at - LONGEST_HEADER);
    let lineStart = at;
    while (lineStart > earliest && !isLineEnd(text[lineStart - 1])) lineStart--;
    const header = headerAt(text, lineStart);
    if (header) return header;
  }
  return undefined;
}

function headerAt(text: Buffer, lineStart: number): SizedHeader | undefined {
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
