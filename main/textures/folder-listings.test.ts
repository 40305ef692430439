import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { listFolder } from './folder-listings.ts';

it('forgets the folders that are no longer in use, once it has listed many names', () => {
  const many = Array.from({ length: 10_001 }, (_, serial) => `many/${serial}.png`);
  const files = [...many, 'old/a.png', 'busy/a.png', 'new/a.png'];
  const top = scratch(Object.fromEntries(files.map((name) => [name, ''])));
  const list = (name: string) => listFolder(join(top, name));
  const letAMinutePass = () => vi.setSystemTime(Date.now() + 60_000);
  onTestFinished(() => void vi.useRealTimers());

  letAMinutePass();
  const [old, busy] = [list('old'), list('busy')];
  expect(list('old')).toBe(old);
  letAMinutePass();
  for (const name of ['busy', 'many', 'new']) list(name);
  expect(list('busy')).toBe(busy);
  expect(list('old')).not.toBe(old);
  expect(list('old')).toEqual(old);
});
