import { describe, expect, it } from 'vitest';
import { RowLayout } from './row-layout.ts';

const [rowHeight, viewHeight, tallest] = [192, 700, 16_000_000];

describe.each([2, 1000, 83_334, 1_000_000])('%i rows', (count) => {
  const layout = new RowLayout({ count, rowHeight, viewHeight, tallest });
  const bottom = Math.max(0, layout.height - viewHeight);

  it('start with the first, and end with the last', () => {
    expect(layout.height).toBeLessThanOrEqual(tallest);
    expect(layout.at(0)).toMatchObject({ first: 0, top: 0 });
    const { first, end, top } = layout.at(bottom);
    expect([end, top + (end - first) * rowHeight]).toEqual([count, layout.height]);
  });

  it('count as shown while more than half is in view', () => {
    const shows = (row, scrollTop) => layout.shows(row, scrollTop);
    expect([0, 3, 4].map((row) => shows(row, 0))).toEqual([true, true, false]);
    expect([5, 100].map((scrollTop) => shows(0, scrollTop))).toEqual([true, false]);
    expect(shows(count - 1, Math.max(0, bottom - 5))).toBe(true);
  });

  it('can each be brought wholly into view, from above and from below', () => {
    for (const row of [0, 1, Math.floor(count / 3), count - 1]) {
      for (const from of [0, bottom]) {
        const scrollTop = layout.revealing(row, from);
        const { first, end, top } = layout.at(scrollTop);
        const inView = top + (row - first) * rowHeight - scrollTop;
        expect(inView).toBeGreaterThanOrEqual(0);
        expect(inView + rowHeight).toBeLessThanOrEqual(viewHeight);
        expect(end - first).toBeLessThanOrEqual(7);
        expect(layout.revealing(row, scrollTop)).toBe(scrollTop);
      }
    }
  });
});
