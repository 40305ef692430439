import { UnreadModel, type Reader } from '../reader.ts';

export const stlReader: Reader = {
  format: 'stl',
  title: 'STL',
  version: 0,
  extensions: ['.stl'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read STL files.")),
};
