import { UnreadModel, type Reader } from '../reader.ts';

export const threeMfReader: Reader = {
  format: '3mf',
  title: '3MF',
  version: 0,
  extensions: ['.3mf'],
  sharesExtensions: false,
  sniff: () => false,
  accepts: () => true,
  read: () => Promise.reject(new UnreadModel("Vitrine can't read 3MF files.")),
};
