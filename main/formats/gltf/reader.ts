import type { Reader } from '../reader.ts';
import { latin1, narrowText } from '../text.ts';

export const gltfReader: Reader = {
  format: 'gltf',
  title: 'glTF',
  version: 2,
  extensions: ['.gltf', '.glb', '.vrm'],
  sharesExtensions: false,
  sniff: (head) => latin1(head, 0, 4) === 'glTF' && latin1(head, 5, 8) === '\0\0\0',
  accepts: (head) => /^(\s*\{|glTF)/.test(latin1(narrowText(head))),
  read: async (bytes, context) => (await import('./read-gltf.ts')).readGltf(bytes, context),
};
