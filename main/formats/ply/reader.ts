import type { Reader } from '../reader.ts';
import { latin1, narrowText } from '../text.ts';

const textOf = (head: Uint8Array): string => latin1(narrowText(head));

export const plyReader: Reader = {
  format: 'ply',
  title: 'PLY',
  version: 2,
  extensions: ['.ply'],
  sharesExtensions: false,
  sniff: (head) => /^\s*ply[ \t]*[\r\n]/i.test(textOf(head)),
  accepts: (head) => /^[ \t]*(ply\b|format\s+(ascii|binary))/im.test(textOf(head)),
  read: async (bytes, context) => (await import('./read-ply.ts')).readPly(bytes, context),
};
