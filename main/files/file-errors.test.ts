import { expect, it } from 'vitest';
import { tooLargeError } from './file-errors.ts';

it.each([
  [2 ** 30 + 1, "The file is just past Vitrine's limit of 1.0 GB."],
  [1.5 * 2 ** 30, "The file is 1.5 GB, past Vitrine's limit of 1.0 GB."],
])('gives a size of %i bytes only if it reads as more than the limit', (bytes, message) => {
  expect(tooLargeError(bytes).message).toBe(message);
});
