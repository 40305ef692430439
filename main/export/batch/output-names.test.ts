import { basename, dirname, join } from 'node:path';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { withoutExtension } from '../../files/names.ts';
import { OutputNames } from './output-names.ts';

const OUT = join('/', 'out');

function pathsFor(sources: string[], names = new OutputNames()): string[] {
  return sources.map((source) =>
    names.forSource(source, OUT, withoutExtension(basename(source)), '.glb'),
  );
}

it('tells like names apart by format, and then by number', () => {
  expect(pathsFor(['a/ship.cob', 'ship.q3o', 'b/SHIP.cob']).map((it) => basename(it))).toEqual([
    'ship.glb',
    'ship-q3o.glb',
    'SHIP-2.glb',
  ]);
});

it('passes over a name that is in use', () => {
  const names = new OutputNames((path) => path === join(OUT, 'ship.glb'));
  expect(pathsFor(['ship.cob'], names)).toEqual([join(OUT, 'ship-2.glb')]);
});

it('gives every source a name of its own that any disk takes', async () => {
  const pieces = [
    'a',
    'A',
    '-2',
    '-q3o',
    '\u00e9',
    'e\u0301',
    'con',
    'σ',
    'ς',
    '.',
    ' ',
    ':',
    '?',
    '\\',
    '\x1b',
    '語'.repeat(90),
  ];
  const stem = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 3 });
  const source = fc.tuple(stem, fc.constantFrom('.cob', '.q3o')).map((it) => it.join(''));
  await fc.assert(
    fc.property(fc.array(source, { maxLength: 40, size: 'max' }), (sources) => {
      const paths = pathsFor(sources);
      expect(new Set(paths.map((it) => it.normalize().toUpperCase())).size).toBe(sources.length);
      for (const path of paths) {
        expect(dirname(path)).toBe(OUT);
        expect(basename(path)).not.toMatch(/^con\.|[:?\\\p{Cc}]/iu);
        expect(Buffer.byteLength(basename(path))).toBeLessThan(256);
      }
    }),
    { seed: 1 },
  );
});
