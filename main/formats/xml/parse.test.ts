import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { floatsOf, integersOf } from './numbers.ts';
import { parseXml } from './parse.ts';

const parse = (text: string, encoding: BufferEncoding = 'utf8') =>
  parseXml(Buffer.from(text, encoding));
const declaring = (encoding: string, name: string) =>
  `<?xml version="1.0" encoding="${encoding}"?><a name="${name}"/>`;

it.each([
  ['UTF-8 that claims to be UTF-16', declaring('UTF-16', 'é'), 'utf8', 'é'],
  ['UTF-8 that claims to be Latin-1', declaring('ISO-8859-1', 'é'), 'utf8', 'é'],
  ['Latin-1 that claims to be UTF-8', declaring('UTF-8', 'é'), 'latin1', 'é'],
  ['an encoding that nobody knows', declaring('ANSI', 'é'), 'latin1', 'é'],
  ['UTF-16 that claims to be UTF-8', `\ufeff${declaring('UTF-8', 'é')}`, 'utf16le', 'é'],
  ['Shift JIS', declaring('Shift_JIS', '\x93\xfa'), 'latin1', '日'],
] as const)('reads %s', (_, text, encoding, name) => {
  expect(parse(text, encoding).root?.attributes.name).toBe(name);
});

it('takes a bare ampersand, spaces round an equals sign, prefixes and CDATA', () => {
  const { root, damage } = parse(`<x:a b = 'R&D &amp; &#233;'>1 <![CDATA[<2>]]> & 3</x:a>`);
  expect(root).toMatchObject({ name: 'a', attributes: { b: 'R&D & é' }, text: '1 <2> & 3' });
  expect(damage).toBeUndefined();
});

it('leaves the entities that a document declares as text', () => {
  const entities = '<!ENTITY one "ha"><!ENTITY two "&one;&one;"><!ENTITY out SYSTEM "other.txt">';
  expect(parse(`<!DOCTYPE a [${entities}]><a>&two;&out;</a>`).root?.text).toBe('&two;&out;');
});

it('keeps text and characters whole across the pieces of a long document', () => {
  const text = 'é '.repeat(800_000);
  expect(parse(`<ab>${text}</ab>`).root?.text === text).toBe(true);
});

it('says where a document breaks off, and which elements are whole', () => {
  const { root, damage } = parse('<a>\n<b/><c></c>\n<d>1 2');
  expect(damage).toBe('ends inside <d> at line 3');
  expect(root?.children.map(({ isWhole }) => isWhole)).toEqual([true, true, false]);
  expect(parse('<a>\n<b>\n</a>\n').damage).toBe('never closes <b> at line 3');
});

it('refuses a document that is nested without end', () => {
  expect(() => parse('<a>'.repeat(5000))).toThrow('limit of 2,000 levels');
});

it('reads any list of numbers as JavaScript does', async () => {
  const written = fc
    .tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(12))
    .chain(([it, digits]) => fc.constantFrom(it.toFixed(digits), it.toExponential(digits)));
  await fc.assert(
    fc.property(fc.array(written), (words) => {
      expect(floatsOf(`\n${words.join(' \r\n\t')}`)).toEqual(Float32Array.from(words, Number));
    }),
    { seed: 1 },
  );
});

it('reads decimal commas, and keeps the place of what is no number', () => {
  expect([...floatsOf('1,5 -1.#IND00 +2 .5')]).toEqual([1.5, NaN, 2, 0.5]);
  expect([...integersOf('16777217 x 3')]).toEqual([16777217, -1, 3]);
});
