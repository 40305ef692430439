import type { Rectangle } from 'electron';

export const SMALLEST = { width: 900, height: 600 };
const USUAL = { width: 1280, height: 800 };

/**
 * Where the window opens, given the screens' work areas with the main one first. A screen may have
 * gone or shrunk since the bounds were saved. With no `x` and `y`, the window is centred.
 */
export function placeWindow(saved: Rectangle | undefined, areas: Rectangle[]): Partial<Rectangle> {
  const home = saved && areas.find((area) => holdsMiddleOf(area, saved));
  const area = home ?? areas[0];
  const width = clamp((saved ?? USUAL).width, SMALLEST.width, area.width);
  const height = clamp((saved ?? USUAL).height, SMALLEST.height, area.height);
  if (!home) return { width, height };
  const x = clamp(saved.x, area.x, area.x + area.width - width);
  const y = clamp(saved.y, area.y, area.y + area.height - height);
  return { x, y, width, height };
}

function holdsMiddleOf(area: Rectangle, { x, y, width, height }: Rectangle): boolean {
  const [across, down] = [x + width / 2 - area.x, y + height / 2 - area.y];
  return across >= 0 && across < area.width && down >= 0 && down < area.height;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
