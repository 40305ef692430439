import { UnreadModel, type Reader } from '../reader.ts';

export const plyReader: Reader = {
  format: 'ply',
  title: 'PLY',
  version: 0,
  extensions: ['.ply'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read PLY files.")),
};
