import type { Locator } from '@playwright/test';
import type { Pixels } from '../shared/model.ts';
import { decodeImage } from '../main/images/codecs.ts';

export type ColorTest = (red: number, green: number, blue: number) => boolean;

export const isRed: ColorTest = (r, g, b) => r > 90 && r > g * 1.8 && r > b * 1.8;
export const isGreen: ColorTest = (r, g, b) => g > 90 && g > r * 1.8 && g > b * 1.8;
export const isBlue: ColorTest = (r, g, b) => b > 90 && b > r * 1.5 && b > g * 1.2;

export async function pixelsOf(element: Locator): Promise<Pixels> {
  return decodeImage(await element.screenshot()).pixels;
}

/** What share of the pixels pass, and where their middle is, from 0 to 1 across and down. */
export function whereIs({ width, height, data }: Pixels, passes: ColorTest) {
  let [count, x, y] = [0, 0, 0];
  for (let i = 0; i < width * height; i++) {
    if (!passes(data[i * 4], data[i * 4 + 1], data[i * 4 + 2])) continue;
    count++;
    x += (i % width) / width;
    y += Math.floor(i / width) / height;
  }
  return { share: count / (width * height), x: x / count, y: y / count };
}

export async function shareOf(element: Locator, passes: ColorTest) {
  return whereIs(await pixelsOf(element), passes).share;
}

/** What share of the pixels differ visibly. */
export function difference(a: Pixels, b: Pixels) {
  const differing = a.data.filter((value, at) => at % 4 === 1 && Math.abs(value - b.data[at]) > 16);
  return differing.length / (a.width * a.height);
}
