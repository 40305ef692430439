import { UnreadModel, type Reader } from '../reader.ts';

export const colladaReader: Reader = {
  format: 'dae',
  title: 'Collada',
  version: 0,
  extensions: ['.dae'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read Collada files.")),
};
