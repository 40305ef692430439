import { extname } from 'node:path';
import type { Model } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import { cinema4dReader } from './cinema4d/reader.ts';
import { cogsReader } from './cogs/reader.ts';
import { quick3dReader } from './quick3d/reader.ts';
import { SNIFF_BYTES, type Reader } from './reader.ts';
import { trueSpaceReader } from './truespace/reader.ts';

export const READERS: readonly Reader[] = [
  trueSpaceReader,
  quick3dReader,
  cinema4dReader,
  cogsReader,
];

const BY_EXTENSION = new Map(
  READERS.flatMap((reader) => reader.extensions.map((extension) => [extension, reader])),
);

export function readerByName(name: string): Reader | undefined {
  return BY_EXTENSION.get(extname(name).toLowerCase());
}

/** Whether a file's name makes it worth opening. */
export function mayBeModel(name: string): boolean {
  return readerByName(name) !== undefined;
}

/**
 * The content decides. When it is in no known format, the file is a damaged model if nothing else
 * has its extension, and otherwise no model at all: a `.cob` may be COBOL.
 */
export function identify(name: string, head: Uint8Array): Reader | undefined {
  const byContent = READERS.find((reader) => reader.sniff(head));
  if (byContent) return byContent;
  const byName = readerByName(name);
  const isBlank = head.every((byte) => byte === 0);
  return byName && (isBlank || !byName.sharesExtensions) ? byName : undefined;
}

export function readModel(name: string, bytes: Uint8Array): Model {
  const head = bytes.subarray(0, SNIFF_BYTES);
  const reader = identify(name, head);
  if (!reader) {
    const known = READERS.map(({ title }) => title).join(', ');
    throw new VitrineError('not-a-model', `This is not a model that Vitrine reads (${known}).`);
  }
  if (bytes.length === 0) throw new VitrineError('damaged', 'The file is empty.');
  if (!reader.sniff(head)) {
    const message = `The file does not start as a ${reader.title} file does.`;
    throw new VitrineError('damaged', `${message} It is corrupt, or is something else.`);
  }
  return reader.read(bytes);
}
