import { expect, it } from 'vitest';
import { parseQuery } from '../../shared/query.ts';
import { complete, completionsOf, withoutOpenField } from './completions.ts';

const termsFor = async (word: string) =>
  (await completionsOf(word, async () => [{ value: 'old "friends"', assets: 2 }])).map(
    ({ term }) => term,
  );

it.each([
  ['ship ta|', 'tag:', 'ship tag:|'],
  ['-tag:he|', 'tag:hero', '-tag:hero |'],
  ['(is:f|ai OR boat)', 'is:failed', '(is:failed| OR boat)'],
  ['a tag:"old fr|', 'tag:"old friends"', 'a tag:"old friends" |'],
  ['ship |', 'size:', 'ship size:|'],
])('completes %s with %s', (before, term, after) => {
  const { query, caret } = complete(before.replace('|', ''), before.indexOf('|'), term);
  expect(`${query.slice(0, caret)}|${query.slice(caret)}`).toBe(after);
});

it('offers only terms that the search language takes for filters', async () => {
  for (const field of await termsFor('')) {
    for (const term of await termsFor(field))
      expect(parseQuery(term), term).toMatchObject({
        terms: [{ kind: expect.stringMatching(/field|flag|range/) }],
      });
  }
  expect(await termsFor('HAS:ani')).toEqual(['has:animation']);
  expect(await termsFor('tag:"old')).toEqual(['tag:"old ""friends"""']);
  expect(await termsFor('has:animation')).toEqual([]);
});

it.each([
  ['ship Format:', 'ship '],
  ['ship OR -tag:', 'ship'],
  ['tag:hero', 'tag:hero'],
  ['note:', 'note:'],
  ['"a tag:', '"a tag:'],
])('searches for %s as %s', (typed, searched) => {
  expect(withoutOpenField(typed)).toBe(searched);
});

it('completes a word that follows a mark for inches', () => {
  const typed = '12" pipe tag:he';
  expect(complete(typed, typed.length, 'tag:hero').query).toBe('12" pipe tag:hero ');
});
