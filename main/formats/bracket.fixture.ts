// An L-shaped prism, whose ends are concave, and the ways in which people save text.
import { expect } from 'vitest';
import * as fc from 'fast-check';
import type { Model } from '../../shared/model.ts';
import { VitrineError } from '../../shared/problem.ts';
import { area, signedVolume, worldTriangles } from '../geometry/surfaces.fixture.ts';
import { readAs } from './context.fixture.ts';
import { corruptCopies, cutCopies, expectSound } from './soundness.fixture.ts';

const OUTLINE = [
  [3, 0],
  [3, 1],
  [1, 1],
  [1, 2],
  [0, 2],
  [0, 0],
];

export const POINTS = [0, 1.5].flatMap((z) => OUTLINE.map(([x, y]) => [x, y, z]));
const SIDES = OUTLINE.map((_, a) => [a, (a + 1) % 6, ((a + 1) % 6) + 6, a + 6]);
export const FACES = [[0, 5, 4, 3, 2, 1], [6, 7, 8, 9, 10, 11], ...SIDES];
/** Every corner of an end can be seen from the inner one. */
export const TRIANGLES = [[2, 1, 0, 5, 4, 3], [8, 9, 10, 11, 6, 7], ...SIDES].flatMap(
  ([first, ...rest]) => rest.slice(1).map((last, i) => [first, rest[i], last]),
);

export function expectBracket(model: Model): void {
  const triangles = worldTriangles(model);
  expect(model.warnings).toEqual([]);
  expect(triangles).toHaveLength(20);
  expect(area(triangles)).toBeCloseTo(2 * 4 + 10 * 1.5);
  expect(signedVolume(triangles)).toBeCloseTo(4 * 1.5);
}

export const TEXT_VARIANTS: [string, (text: string) => string | Uint8Array][] = [
  ['no change', (text) => text],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['lone returns', (text) => text.replaceAll('\n', '\r')],
  ['doubled returns', (text) => text.replaceAll('\n', '\r\r\n')],
  ['no last line end', (text) => text.trimEnd()],
  ['the end mark of DOS', (text) => `${text}\x1a`],
  ['capitals', (text) => text.toUpperCase()],
  ['a byte order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  [
    'tabs and stray spaces',
    (text) => `\n ${text.replaceAll(' ', ' \t').replaceAll('\n', ' \n\n\t')}`,
  ],
  ['no-break spaces', (text) => text.replace(/(?<=\d) /g, '\xa0')],
  ['decimal commas', (text) => text.replaceAll('1.5', '1,5')],
  ['Fortran exponents', (text) => text.replaceAll('1.5', '0.15D+01')],
];

/** Cut and corrupt copies give a sound Model or a refusal, and never another error. */
export async function expectSurvivesDamage(name: string, bytes: Uint8Array): Promise<void> {
  const copies = fc.oneof(cutCopies(bytes), corruptCopies(bytes));
  const property = fc.asyncProperty(copies, async (copy) => {
    const model = await readAs(name, copy).catch((error: unknown) => {
      if (!(error instanceof VitrineError)) throw error;
    });
    if (model) await expectSound(model);
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
}
