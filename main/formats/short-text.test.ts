import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainText, standsAt } from './short-text.ts';

it('gives a name as its bytes have it, whichever names came before', async () => {
  // Few letters make names that share a slot, or a beginning.
  const name = fc.string({ unit: fc.constantFrom('a', 'b', 'B', '\x7f'), maxLength: 40 });
  await fc.assert(
    fc.property(fc.array(name, { maxLength: 200, size: 'max' }), (names) => {
      const read = names.map((text) => plainText(Buffer.from(`x${text}a`), 1, 1 + text.length));
      expect(read).toEqual(names);
    }),
    { seed: 8, numRuns: 50 },
  );
});

it('tells apart names of one length and one slot', () => {
  const read = ['Aa', 'BB', 'Aa'].map((text) => plainText(Buffer.from(text), 0, 2));
  expect(read).toEqual(['Aa', 'BB', 'Aa']);
});

it.each(['a\0b', 'café'])('leaves %j to a decoder', (name) => {
  expect(plainText(Buffer.from(name, 'latin1'), 0, name.length)).toBeUndefined();
});

it('finds no text past the end of the bytes', () => {
  expect(standsAt('mix', Buffer.from('a mix'), 2)).toBe(true);
  expect(standsAt('mix', Buffer.from('a mi'), 2)).toBe(false);
});
