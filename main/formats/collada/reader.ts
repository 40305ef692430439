import type { Reader } from '../reader.ts';
import { beginsAs, latin1, narrowText } from '../text.ts';

const startOf = (head: Uint8Array): string => latin1(narrowText(head));

export const colladaReader: Reader = {
  format: 'dae',
  title: 'Collada',
  version: 1,
  extensions: ['.dae', '.zae'],
  sharesExtensions: false,
  sniff: (head) => /^\s*<(.*<)?(\w+:)?COLLADA[\s>]/s.test(startOf(head)),
  // A long comment may come first, and a zipped file says nothing of what it holds.
  accepts: (head) => beginsAs(head, 'PK\x03\x04') || /^\s*(<|$)/.test(startOf(head)),
  read: async (bytes) => (await import('./read-document.ts')).readDocument(bytes),
};
