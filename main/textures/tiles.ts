// A reference such as `skin.<UDIM>.png` names a set of pictures, one for each square of UV space.
import { basename, dirname, join } from 'node:path';
import { nameKey } from '../files/names.ts';
import { listFolder } from './folder-listings.ts';
import { spellingsOf, splitPath } from './spellings.ts';

/** The mark in a reference, and what stands in its place in the name of a tile. */
const NUMBERINGS = [
  { mark: /(?:<|%3c)udim(?:>|%3e)|%\(udim\)d/i, number: /^1\d{3}$/, first: '1001' },
  { mark: /(?:<|%3c)uvtile(?:>|%3e)|u<u>_v<v>/i, number: /^u\d+_v\d+$/, first: 'u1_v1' },
];

export interface Tile {
  /** As the model would name this tile alone. */
  reference: string;
  path: string;
}

export function isTiled(reference: string): boolean {
  return numberingOf(reference) !== undefined;
}

/** The reference of the tile that most sets have, if it names a set. */
export function firstTileOf(reference: string): string | undefined {
  const numbering = numberingOf(reference);
  return numbering && reference.replace(numbering.mark, numbering.first);
}

/** The number of a tile, if the name is of the set that is wanted. */
export function tileNumber(wanted: string, name: string): string | undefined {
  const numbering = numberingOf(wanted);
  if (!numbering) return undefined;
  const [before, after] = nameKey(wanted).split(numbering.mark);
  const key = nameKey(name);
  const number = key.slice(before.length, key.length - after.length);
  return key === before + number + after && numbering.number.test(number) ? number : undefined;
}

/** The whole set, given one of its tiles. Empty if the file is none. */
export function tilesBeside(reference: string, file: string): Tile[] {
  const numbering = numberingOf(reference);
  if (!numbering) return [];
  const wanted = spellingsOf(reference)
    .flatMap((it) => splitPath(it).slice(-1))
    .find((it) => tileNumber(it, basename(file)));
  if (wanted === undefined) return [];
  const folder = dirname(file);
  return [...listFolder(folder).files.values()].flat().flatMap((name) => {
    const number = tileNumber(wanted, name);
    if (number === undefined) return [];
    return { reference: reference.replace(numbering.mark, number), path: join(folder, name) };
  });
}

function numberingOf(reference: string): (typeof NUMBERINGS)[number] | undefined {
  return NUMBERINGS.find(({ mark }) => mark.test(reference));
}
