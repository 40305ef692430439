import { expect, it } from 'vitest';
import { placeWindow } from './placement.ts';

const LAPTOP = { x: 0, y: 30, width: 1366, height: 738 };
const LEFT = { x: -1920, y: 0, width: 1920, height: 1080 };

it('centres the first window, no larger than the screen', () => {
  expect(placeWindow(undefined, [LAPTOP])).toEqual({ width: 1280, height: 738 });
});

it('returns to a second screen, and to the main one when that has gone', () => {
  const saved = { x: -1800, y: 50, width: 1600, height: 1000 };
  expect(placeWindow(saved, [LAPTOP, LEFT])).toEqual(saved);
  expect(placeWindow(saved, [LAPTOP])).toEqual({ width: 1366, height: 738 });
});

it('brings the title bar back within reach', () => {
  const saved = { x: 600, y: -100, width: 1000, height: 600 };
  expect(placeWindow(saved, [LAPTOP])).toEqual({ ...saved, x: 366, y: 30 });
});
