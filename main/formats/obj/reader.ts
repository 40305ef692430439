import { UnreadModel, type Reader } from '../reader.ts';

export const objReader: Reader = {
  format: 'obj',
  title: 'OBJ',
  version: 0,
  extensions: ['.obj'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read OBJ files.")),
};
