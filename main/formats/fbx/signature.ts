import { beginsAs, headText, latin1 } from '../text.ts';

const BINARY = 'Kaydara FBX Binary';
const ASCII = /^\s*(; (Kaydara )?FBX \d|(;.*[\r\n]\s*)*FBXHeaderExtension\s*:)/;
const COMMENT_OR_RECORD = /^\s*(;|\w+\s*:)/;

export function hasSignature(head: Uint8Array): boolean {
  return latin1(head, 0, BINARY.length) === BINARY || ASCII.test(headText(head));
}

/** True too of a file that is cut off within the signature. */
export function beginsAsBinary(head: Uint8Array): boolean {
  return beginsAs(head, BINARY);
}

/** Its opening comments may be of any length, so the head need not reach a signature. */
export function beginsAsAscii(head: Uint8Array): boolean {
  return COMMENT_OR_RECORD.test(headText(head));
}
