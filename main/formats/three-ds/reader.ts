import { asBuffer } from '../../files/as-buffer.ts';
import type { Reader } from '../reader.ts';

/** A mesh file, and a project file, which holds the same with the program's settings. */
const ROOTS = [0x4d4d, 0xc23d];
/** A version, the editor's data or the keyframer's. */
const FIRST_CHILDREN = [0x0002, 0x3d3d, 0xb000];

const idAt = (head: Uint8Array, at: number): number =>
  head.length >= at + 2 ? asBuffer(head).readUInt16LE(at) : -1;

export const threeDsReader: Reader = {
  format: '3ds',
  title: '3D Studio',
  version: 3,
  extensions: ['.3ds'],
  // A game for the Nintendo 3DS has it too, but a model that is corrupt must not go unlisted.
  sharesExtensions: false,
  sniff: (head) => ROOTS.includes(idAt(head, 0)) && FIRST_CHILDREN.includes(idAt(head, 6)),
  accepts: (head) => ROOTS.includes(idAt(head, 0)),
  read: async (bytes) => (await import('./read-3ds.ts')).read3ds(bytes),
};
