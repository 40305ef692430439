import { UnreadModel, type Reader } from '../reader.ts';

export const fbxReader: Reader = {
  format: 'fbx',
  title: 'FBX',
  version: 0,
  extensions: ['.fbx'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read FBX files.")),
};
