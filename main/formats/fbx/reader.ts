import type { Reader } from '../reader.ts';
import { isBinary, isCutSignature, isText } from './signature.ts';

export const fbxReader: Reader = {
  format: 'fbx',
  title: 'FBX',
  version: 1,
  extensions: ['.fbx'],
  sharesExtensions: false,
  sniff: (head) => isBinary(head) || isText(head),
  // A text file's opening comments may be of any length.
  accepts: (head) => isCutSignature(head) || isText(head, /^\s*(;|\w+\s*:)/),
  read: async (bytes) => (await import('./read-fbx.ts')).readFbx(bytes),
};
