import { expect, it } from 'vitest';
import { parseJsonFile } from './json-file.ts';

const MARKED = '\ufeff["café"]';

it.each([
  ['UTF-8', Buffer.from(MARKED)],
  ['UTF-16LE', Buffer.from(MARKED, 'utf16le')],
  ['UTF-16BE', Buffer.from(MARKED, 'utf16le').swap16()],
])('reads %s after its mark', (_, bytes) => {
  expect(parseJsonFile('a.json', bytes)).toEqual(['café']);
});

it('refuses another code page, and does not misread it', () => {
  expect(() => parseJsonFile('a.json', Buffer.from('["café"]', 'latin1'))).toThrow('as UTF-8');
});
