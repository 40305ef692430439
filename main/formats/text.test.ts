import { describe, expect, it } from 'vitest';
import { decodeText, narrowText } from './text.ts';

const TEXT = 'o Stühle 椅子 🪑\nv 1 2 3\n';

const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from([...text], (it) => it.codePointAt(0)!).buffer);

describe('narrowText', () => {
  it.each([
    ['UTF-8', (text: string) => Buffer.from(text)],
    ['UTF-16LE', (text: string) => Buffer.from(text, 'utf16le')],
    ['UTF-16BE', (text: string) => Buffer.from(text, 'utf16le').swap16()],
    ['UTF-32LE', utf32],
    ['UTF-32BE', (text: string) => utf32(text).swap32()],
  ])('reads %s with and without a byte order mark', (_, encode) => {
    expect(decodeText(narrowText(encode(TEXT)))).toBe(TEXT);
    expect(decodeText(narrowText(encode(`\ufeff${TEXT}`)))).toBe(TEXT);
  });

  it('reads a head that ends within a character', () => {
    expect(decodeText(narrowText(Buffer.from(TEXT, 'utf16le').subarray(0, 9)))).toBe('o St');
  });

  it('leaves an old code page, and what is no text, where it lies', () => {
    for (const bytes of [Buffer.from('Stühle', 'latin1'), new Uint8Array(80), new Uint8Array(0)]) {
      expect(narrowText(bytes)).toBe(bytes);
    }
  });
});
