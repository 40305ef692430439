// Choosing among files that are known by a list, and may be anywhere.
import { basename, dirname, join } from 'node:path';
import { once } from '../../shared/once.ts';
import { nameKey } from '../files/names.ts';
import { lineageOf } from '../files/paths.ts';
import { splitPath } from './spellings.ts';
import { bestNames, type Match } from './texture-names.ts';

export const MOST_CANDIDATES = 20;
/** No real path is deeper, and each tail costs a search. */
export const LONGEST_TAIL = 16;
/** Above every folder, even those of two drives. */
const ANYWHERE = '';

export interface Wanted {
  /** The reference's folders and then its name. */
  parts: string[];
  match: Match;
  isPicture: boolean;
}

/** A folder, with those of its files whose names fit best. */
interface Place {
  lineage: string[];
  paths: string[];
}

/** Each set runs from the shallowest place to the deepest. */
interface Places {
  byAncestor: Map<string, Set<Place>>;
  byTail: Map<string, Set<Place>>;
}

/**
 * Files of like names. A library may have tens of thousands called `texture.png`, so they are sorted
 * once, and each model then looks only at those near it.
 */
export class Namesakes {
  private readonly folders: Map<string, string[]>;
  private readonly places = new Map<string, Places>();

  constructor(files: string[]) {
    this.folders = Map.groupBy(files.toSorted(), (file) => dirname(file));
  }

  /**
   * The usable files that fit and are equally near: by the fewest steps up from the model's folder,
   * then by the most folders in common with the reference, then by the fewest steps down.
   */
  nearest(home: string, wanted: Wanted, isUsable: (path: string) => boolean): string[] {
    if (this.folders.size === 0) return [];
    const { byAncestor, byTail } = this.placesFor(wanted);
    const tails = tailsOf(wanted.parts.slice(0, -1)).flatMap((it) => byTail.get(it) ?? []);
    const tried = new Set<Place>();
    for (const around of [...lineageOf(home), ANYWHERE].flatMap((it) => byAncestor.get(it) ?? [])) {
      for (const alike of tails) {
        const [fewer, more] = around.size < alike.size ? [around, alike] : [alike, around];
        const untried = fewer.values().filter((it) => more.has(it) && !tried.has(it));
        const found = shallowest(untried, tried, isUsable);
        if (found.length > 0) return found;
      }
    }
    return [];
  }

  private placesFor({ parts, match, isPicture }: Wanted): Places {
    const name = parts.at(-1) ?? '';
    return once(this.places, [match, isPicture, name].join(), () => {
      const fitting = [...this.folders].flatMap(([folder, files]) => {
        const held = files.map((file) => basename(file));
        const paths = bestNames(name, held, match, isPicture).map((it) => join(folder, it));
        return paths.length > 0 ? { lineage: lineageOf(folder), paths } : [];
      });
      return indexed(fitting.sort((a, b) => a.lineage.length - b.lineage.length));
    });
  }
}

function indexed(all: Place[]): Places {
  const { byAncestor, byTail }: Places = { byAncestor: new Map(), byTail: new Map() };
  for (const place of all) {
    const { lineage } = place;
    for (const it of [...lineage, ANYWHERE]) once(byAncestor, it, () => new Set()).add(place);
    for (const it of tailsOf(splitPath(lineage[0]))) once(byTail, it, () => new Set()).add(place);
  }
  return { byAncestor, byTail };
}

/** The usable files of the least depth that has any. */
function shallowest(
  places: Iterable<Place>,
  tried: Set<Place>,
  isUsable: (path: string) => boolean,
): string[] {
  const found: string[] = [];
  let depth = 0;
  for (const place of places) {
    const isDeeper = place.lineage.length > depth;
    if (found.length >= (isDeeper ? 1 : MOST_CANDIDATES)) break;
    depth = place.lineage.length;
    tried.add(place);
    found.push(...place.paths.filter(isUsable));
  }
  return found.slice(0, MOST_CANDIDATES);
}

/** The longest first, and the empty one last. */
function tailsOf(folders: string[]): string[] {
  const keys = folders.slice(-LONGEST_TAIL).map(nameKey);
  return [...keys.map((_, start) => keys.slice(start).join('/')), ''];
}
