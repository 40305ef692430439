import type { Reader } from '../reader.ts';
import { beginsAs, latin1 } from '../text.ts';

const isZip = (head: Uint8Array): boolean => beginsAs(head, 'PK\x03\x04');

export const threeMfReader: Reader = {
  format: '3mf',
  title: '3MF',
  version: 1,
  extensions: ['.3mf'],
  sharesExtensions: false,
  // The parts may come in any order, so the model's need not be among the first.
  sniff: (head) => isZip(head) && /3dmodel\.model/i.test(latin1(head)),
  accepts: isZip,
  read: async (bytes) => (await import('./read-package.ts')).readPackage(bytes),
};
