import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { Settings } from './settings.ts';

it('takes what is sound from damaged settings', () => {
  const folder = scratch({ cut: '{"theme":"da', odd: '{"theme":"dark","bounds":{"x":"1"}}' });
  const usual = { maximized: false, theme: 'system', programs: [] };
  expect(new Settings(join(folder, 'cut')).saved).toEqual(usual);
  expect(new Settings(join(folder, 'odd')).saved).toEqual({ ...usual, theme: 'dark' });
});
