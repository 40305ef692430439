// Tells whether two materials differ in more than their names. Comparing them as JSON would take
// longer than reading them.
import type { Material } from '../../shared/model.ts';

/** The same for materials that look the same, and seldom for others. */
export function fingerprintOf(material: Material): number {
  return mixedIn(0, material);
}

export function haveSameLook(material: Material, other: Material): boolean {
  return isWithin(material, other) && isWithin(other, material);
}

type Parts = Record<string, unknown>;

function mixedIn(sum: number, value: unknown): number {
  if (typeof value === 'string') return mixedIn(sum, value.length + (value.codePointAt(0) ?? 0));
  if (typeof value !== 'object') return value === undefined ? sum : sum * Math.LN2 + Number(value);
  if (Array.isArray(value)) return value.reduce(mixedIn, sum);
  for (const key in value) if (key !== 'name') sum = mixedIn(sum, (value as Parts)[key]);
  return sum;
}

function isWithin(value: unknown, other: unknown): boolean {
  if (typeof value !== 'object' || typeof other !== 'object' || !other)
    return value === other || Object.is(value, other);
  if (Array.isArray(value)) return value.every((it, at) => isWithin(it, (other as unknown[])[at]));
  for (const key in value)
    if (key !== 'name' && !isWithin((value as Parts)[key], (other as Parts)[key])) return false;
  return true;
}
