import { expect, it } from 'vitest';
import { fold } from './fold.ts';

it.each([
  ['CAF\u00c9', 'cafe'],
  ['Cafe\u0301', 'cafe'],
  ['Straße Øl Łódź', 'strasse ol lodz'],
  ['ΟΔΌΣ', 'οδοσ'],
  ['ＲＯＢＯ', 'robo'],
  ['ｶﾞﾝﾀﾞﾑ', 'ガンダム'],
  ['\u30ab\u3099', '\u30ac'],
  ['a\0b', 'a b'],
])('folds %j to %j', (text, folded) => {
  expect(fold(text)).toBe(folded);
});
