import { extname } from 'node:path';
import type { AssetFormat } from '../../shared/api.ts';
import type { Model } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import { UNREAD_TITLES } from '../../shared/unread-formats.ts';
import { cinema4dReader } from './cinema4d/reader.ts';
import { cogsReader } from './cogs/reader.ts';
import { colladaReader } from './collada/reader.ts';
import { fbxReader } from './fbx/reader.ts';
import { gltfReader } from './gltf/reader.ts';
import { describeImpostor, isLfsPointer } from './impostors.ts';
import { objReader } from './obj/reader.ts';
import { plyReader } from './ply/reader.ts';
import { quick3dReader } from './quick3d/reader.ts';
import { SNIFF_BYTES, type ReadContext, type Reader } from './reader.ts';
import { stlReader } from './stl/reader.ts';
import { threeDsReader } from './three-ds/reader.ts';
import { threeMfReader } from './three-mf/reader.ts';
import { trueSpaceReader } from './truespace/reader.ts';
import { unreadFormats } from './unread/reader.ts';

export const READERS: readonly Reader<AssetFormat>[] = [
  trueSpaceReader,
  quick3dReader,
  cinema4dReader,
  cogsReader,
  gltfReader,
  objReader,
  stlReader,
  plyReader,
  threeDsReader,
  fbxReader,
  colladaReader,
  threeMfReader,
  ...unreadFormats,
];

const BY_EXTENSION = new Map(
  READERS.flatMap((reader) => reader.extensions.map((extension) => [extension, reader])),
);

export function readerByName(name: string): Reader<AssetFormat> | undefined {
  return BY_EXTENSION.get(extname(name).toLowerCase());
}

/** Whether a file's name makes it worth opening. */
export function mayBeModel(name: string): boolean {
  return readerByName(name) !== undefined;
}

/** Whether a file's name is that of a format which is listed, and not read. */
export function isUnreadName(name: string): boolean {
  const reader = readerByName(name);
  return reader !== undefined && Object.hasOwn(UNREAD_TITLES, reader.format);
}

/**
 * The content decides. When it is in no known format, the file is a damaged model if nothing else
 * has its extension, and otherwise no model at all: a `.cob` may be COBOL.
 */
export function identify(name: string, head: Uint8Array): Reader<AssetFormat> | undefined {
  const byName = readerByName(name);
  if (byName?.sniff(head)) return byName;
  const byContent = READERS.find((reader) => reader.sniff(head));
  if (byContent) return byContent;
  const isMissing = head.every((byte) => byte === 0) || isLfsPointer(head);
  return byName && (isMissing || !byName.sharesExtensions || byName.accepts?.(head))
    ? byName
    : undefined;
}

/** 0 for a file that no reader takes. */
export function readerVersionOf(name: string, bytes: Uint8Array): number {
  return identify(name, bytes.subarray(0, SNIFF_BYTES))?.version ?? 0;
}

export async function readModel(bytes: Uint8Array, context: ReadContext): Promise<Model> {
  const head = bytes.subarray(0, SNIFF_BYTES);
  const reader = identify(context.name, head);
  const impostor = reader?.sniff(head) ? undefined : describeImpostor(head);
  if (!reader) {
    throw new VitrineError('not-a-model', impostor ?? 'This is not a model that Vitrine knows.');
  }
  if (impostor) throw new VitrineError('damaged', impostor);
  if (bytes.length === 0) throw new VitrineError('damaged', 'The file is empty.');
  if (!reader.sniff(head) && !reader.accepts?.(head)) {
    const message = `The file does not start as ${reader.title} files do.`;
    throw new VitrineError('damaged', `${message} It is corrupt, or is something else.`);
  }
  return await reader.read(bytes, context);
}
