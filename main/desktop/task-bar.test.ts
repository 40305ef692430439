import { expect, it } from 'vitest';
import { BUSY, NO_BAR, TaskBar } from './task-bar.ts';

it('shows exports before indexing, and nothing of an engine that has stopped', () => {
  const shown: number[] = [];
  const bar = new TaskBar((progress) => shown.push(progress));
  bar.follow({ type: 'progress', scanning: true, done: 0, total: 0 });
  bar.follow({ type: 'progress', scanning: false, done: 1, total: 4 });
  bar.follow({ type: 'batch', id: 1, state: 'running', finished: 1, total: 2 });
  bar.follow({ type: 'progress', scanning: false, done: 3, total: 4 });
  bar.follow({ type: 'batch', id: 2, state: 'running', finished: 0, total: 8 });
  bar.follow({ type: 'batch', id: 1, state: 'done', finished: 2, total: 2 });
  bar.follow({ type: 'batch', id: 2, state: 'cancelled', finished: 1, total: 8 });
  bar.clear();
  expect(shown).toEqual([BUSY, 0.25, 0.5, 0.1, 0, 0.75, NO_BAR]);
});
