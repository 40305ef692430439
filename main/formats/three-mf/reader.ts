import type { Reader } from '../reader.ts';
import { beginsAsZip, latin1 } from '../text.ts';

export const threeMfReader: Reader = {
  format: '3mf',
  title: '3MF',
  version: 6,
  extensions: ['.3mf'],
  sharesExtensions: false,
  // The parts may come in any order, so the model's need not be among the first.
  sniff: (head) => beginsAsZip(head) && /3dmodel\.model/i.test(latin1(head)),
  accepts: beginsAsZip,
  read: async (bytes) => (await import('./read-package.ts')).readPackage(bytes),
};
