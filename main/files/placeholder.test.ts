import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { isPlaceholder } from './placeholder.ts';
import { scratch } from './scratch.fixture.ts';

it('tells a file with a size but no blocks from one that is on the disk', () => {
  const folder = scratch({ cloud: '', empty: '', local: 'x'.repeat(100_000) });
  truncateSync(join(folder, 'cloud'), 100_000);
  const verdicts = ['cloud', 'empty', 'local'].map((it) =>
    isPlaceholder(statSync(join(folder, it))),
  );
  expect(verdicts).toEqual([true, false, false]);
});

it('allows for a tiny file that the file system keeps inline', () => {
  expect(isPlaceholder({ size: 600, blocks: 0 })).toBe(false);
});
