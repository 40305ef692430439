import { UnreadModel, type Reader } from '../reader.ts';

export const gltfReader: Reader = {
  format: 'gltf',
  title: 'glTF',
  version: 0,
  extensions: ['.gltf', '.glb'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read glTF files.")),
};
