import { encode, long, perEncoding, short, type Field, type FileEncoding } from './fields.ts';

/** A chunk to be written, with the chunks that it owns. */
export interface Draft {
  type: string;
  /** Major times 100, plus minor. */
  version: number;
  data: Field;
  children: Draft[];
  /** In place of the true values, which are worked out otherwise. A size of -1 means unknown. */
  stated?: { id?: number; parent?: number; size?: number };
}

const FLAVOURS: Record<FileEncoding, string> = {
  ascii: 'ALH',
  'little-endian': 'BLH',
  'big-endian': 'BHL',
};

export function draft(type: string, version: number, data: Field, children: Draft[] = []): Draft {
  return { type, version, data, children };
}

/** Chunks get the ids 1, 2, 3… in the order of the file, where each precedes those that it owns. */
export function writeTrueSpace(drafts: Draft[], encoding: FileEncoding): Uint8Array {
  const pieces: Uint8Array[] = [
    Buffer.from(`Caligari V00.01${FLAVOURS[encoding]}`.padEnd(31) + '\n'),
  ];
  let lastId = 0;
  const add = (chunk: Draft, parent: number): void => {
    const id = chunk.stated?.id ?? ++lastId;
    const data = encode([chunk.data, '\n'], encoding);
    const stated = { id, parent, size: data.length, ...chunk.stated };
    pieces.push(encode(chunkHeader(chunk, stated), encoding), data);
    for (const child of chunk.children) add(child, id);
  };
  for (const chunk of drafts) add(chunk, 0);
  pieces.push(encode(chunkHeader(draft('END', 100, []), { id: 0, parent: 0, size: 0 }), encoding));
  return Buffer.concat(pieces);
}

function chunkHeader(
  { type, version }: Draft,
  { id, parent, size }: { id: number; parent: number; size: number },
): Field {
  const tag = type.padEnd(4);
  const sizeText = String(size).padStart(8, size > 0 ? '0' : ' ');
  return perEncoding(
    `${tag} V${(version / 100).toFixed(2)} Id ${id} Parent ${parent} Size ${sizeText}`,
    [
      Buffer.from(tag),
      [Math.floor(version / 100), version % 100].map(short),
      [id, parent, size].map(long),
    ],
  );
}
