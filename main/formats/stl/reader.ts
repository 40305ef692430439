import type { Reader } from '../reader.ts';
import { headText, isText, latin1, narrowText } from '../text.ts';
import { isAsciiStl } from './encoding.ts';

/** EBU subtitles, and Windows' certificate trust lists. */
const OTHER_BINARY = /^(\d{3}STL\d\d\.\d\d|0[\x82\x83][^]{2,3}[^]\t\*\x86H\x86)/;

export const stlReader: Reader = {
  format: 'stl',
  title: 'STL',
  version: 4,
  extensions: ['.stl'],
  sharesExtensions: true,
  sniff: (head) => /^\s*solid/i.test(headText(head)) && isAsciiStl(head),
  // A binary file has no signature, so it is whatever is not known to be something else.
  accepts: (head) => isAsciiStl(head) || (!OTHER_BINARY.test(latin1(head)) && !isOtherText(head)),
  read: async (bytes, context) => (await import('./read-stl.ts')).readStl(bytes, context),
};

/** A title that is padded with zeros is text too, but a binary file has more after it. */
function isOtherText(head: Uint8Array): boolean {
  const text = narrowText(head);
  return isText(text) && !text.subarray(0, 84).includes(0);
}
