import { expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { statOf } from '../files/stats.ts';
import { NO_KNOWLEDGE } from '../textures/knowledge.ts';
import { contentVersion, Dependencies } from './dependencies.ts';

vi.mock('../files/stats.ts', { spy: true });

const SEARCHED_AT = 1_000_001_500;

it.each([
  ['a moment before', SEARCHED_AT - 50, false],
  ['during', SEARCHED_AT - 5, true],
  ['during, by the two-second clock of FAT,', SEARCHED_AT - 1500, true],
  ['before, by that clock,', SEARCHED_AT - 3500, false],
  ['long after, by a wrong clock,', SEARCHED_AT + 60_000, false],
])(
  'looks again for a missing file, or not, if its folder changed %s the search',
  (_, ctimeMs, isDue) => {
    const folder = scratch();
    const stats = Object.assign(statOf(folder), { ctimeMs });
    vi.mocked(statOf).mockReturnValueOnce(stats);
    vi.setSystemTime(SEARCHED_AT);
    onTestFinished(() => void vi.useRealTimers());
    const dependencies = new Dependencies(NO_KNOWLEDGE);
    const report = { reference: 'art/oak.png', role: 'color', status: 'missing' };
    dependencies.add({ report, scope: '', awaited: [folder] });

    const [{ version }] = dependencies.finish().polled;
    expect(version !== contentVersion(stats)).toBe(isDue);
  },
);
