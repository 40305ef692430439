import { beginsAs, headText, latin1 } from '../text.ts';

const BINARY = 'Kaydara FBX Binary';
const TEXT = /^\s*(; (Kaydara )?FBX \d|(;.*[\r\n]\s*)*FBXHeaderExtension\s*:)/;

export function isBinary(head: Uint8Array): boolean {
  return latin1(head, 0, BINARY.length) === BINARY;
}

export function isCutSignature(head: Uint8Array): boolean {
  return beginsAs(head, BINARY);
}

export function isText(head: Uint8Array, opening = TEXT): boolean {
  return opening.test(headText(head));
}
