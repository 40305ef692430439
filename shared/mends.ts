import type { Mend, Offer } from './api.ts';
import { fileNameOf } from './textures.ts';

export function keyOfMend({ asset, reference }: Pick<Mend, 'asset' | 'reference'>): string {
  return `${asset} ${reference}`;
}

/** All that an offer mends beside the sought reference, given the file chosen for that, if any. */
export function mendsOf({ sharers, mends }: Offer, chosen: string): Mend[] {
  return chosen ? [...sharers.map((it) => ({ ...it, path: chosen })), ...mends] : mends;
}

/** The mend would give up a file that a person chose, and not find it again. */
export function overrulesChoice({ replaces, path }: Mend): boolean {
  return replaces !== undefined && fileNameOf(replaces) !== fileNameOf(path);
}
