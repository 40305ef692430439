import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { namesIn, scratch } from '../files/scratch.fixture.ts';
import { Log } from './log.ts';

it('keeps the log small, in order, and free of control characters', () => {
  const folder = join(scratch(), 'logs');
  const log = new Log(join(folder, 'vitrine.log'));
  for (let i = 0; i < 3; i++) log.write('engine', `${i}${'x'.repeat(5000)}\n`.repeat(600));
  log.write('page', 'a\x1b[2J.cob');
  expect(namesIn(folder)).toEqual(['vitrine.log', 'vitrine.log.old']);
  expect(statSync(`${log.path}.old`).size).toBeLessThan(1_500_000);
  expect(log.lastLines(2)).toEqual([
    expect.stringMatching(/Z engine: 2x+$/),
    expect.stringMatching(/Z page: a\ufffd\[2J\.cob$/),
  ]);
});
