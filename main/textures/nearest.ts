// Choosing among files that are known by a list, and may be anywhere.
import { basename, dirname, join, sep } from 'node:path';
import { nameKey } from '../files/names.ts';
import { splitPath } from './spellings.ts';
import { bestNames, type Match } from './texture-names.ts';

export const MOST_CANDIDATES = 20;

export interface Wanted {
  /** The reference's folders and then its name. */
  parts: string[];
  match: Match;
  isPicture: boolean;
}

/**
 * The usable files that fit and are equally near: by the fewest steps up from the model's folder,
 * then by the most folders in common with the reference, then by the fewest steps down.
 */
export function nearest(
  files: string[],
  home: string,
  { parts, match, isPicture }: Wanted,
  isUsable: (path: string) => boolean,
): string[] {
  const homeParts = home.split(sep);
  const namedFolders = parts.slice(0, -1).map(nameKey).reverse();
  const places = [...Map.groupBy(files.toSorted(), (file) => dirname(file))].flatMap(
    ([folder, held]) => {
      const all = held.map((file) => basename(file));
      const names = bestNames(parts.at(-1) ?? '', all, match, isPicture);
      if (names.length === 0) return [];
      const steps = folder.split(sep);
      const tail = sharedStart(splitPath(folder).map(nameKey).reverse(), namedFolders);
      const distance = [-sharedStart(steps, homeParts), -tail, steps.length];
      return { distance, paths: names.map((name) => join(folder, name)) };
    },
  );
  places.sort((a, b) => a.distance.reduce((order, it, i) => order || it - b.distance[i], 0));

  for (const tier of Map.groupBy(places, ({ distance }) => distance.join()).values()) {
    const usable = tier
      .values()
      .flatMap(({ paths }) => paths)
      .filter(isUsable)
      .take(MOST_CANDIDATES)
      .toArray();
    if (usable.length > 0) return usable;
  }
  return [];
}

function sharedStart(a: string[], b: string[]): number {
  const differsAt = a.findIndex((name, index) => name !== b[index]);
  return differsAt < 0 ? a.length : differsAt;
}
