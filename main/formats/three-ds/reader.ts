import { UnreadModel, type Reader } from '../reader.ts';

export const threeDsReader: Reader = {
  format: '3ds',
  title: '3D Studio',
  version: 0,
  extensions: ['.3ds'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read 3D Studio files.")),
};
