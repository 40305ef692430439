import { SNIFF_BYTES } from '../reader.ts';
import { isText, latin1, narrowText } from '../text.ts';

const FIRST_FACET = /\bfacet\b[^]*\bvertex\s+[-+.\dn]/i;

/** The word "solid" settles nothing, since the titles of many binary files start with it. */
export function isAsciiStl(bytes: Uint8Array): boolean {
  const head = narrowText(bytes.subarray(0, SNIFF_BYTES));
  const text = latin1(head);
  if (FIRST_FACET.test(text)) return true;
  return /^\s*solid/i.test(text) && isText(head) && !head.subarray(80, 84).includes(0);
}
