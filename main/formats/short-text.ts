// A file repeats a few names thousands of times, and making a string costs more than finding it.
import { latin1 } from './text.ts';

const LONGEST_KEPT = 32;
const SLOTS = 1024;

const kept = Array<string>(SLOTS).fill('');

/** Gives nothing if a byte is zero, or beyond ASCII. */
export function plainText(bytes: Uint8Array, start: number, end: number): string | undefined {
  let slot = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === 0 || bytes[at] > 127) return undefined;
    slot = (slot * 31 + bytes[at]) & (SLOTS - 1);
  }
  if (end - start > LONGEST_KEPT) return latin1(bytes, start, end);
  if (kept[slot].length !== end - start || !standsAt(kept[slot], bytes, start)) {
    kept[slot] = latin1(bytes, start, end);
  }
  return kept[slot];
}

/** Whether the bytes from `start` on begin with the text, which is ASCII. */
export function standsAt(text: string, bytes: Uint8Array, start: number): boolean {
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) !== bytes[start + at]) return false;
  }
  return true;
}
