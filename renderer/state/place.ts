import type { MovedPlace, Overview } from '../../shared/api.ts';
import type { Cause } from '../../shared/causes.ts';
import { fieldTerm } from '../../shared/query.ts';

export type Shelf =
  { kind: 'collection'; name: string } | { kind: 'search'; name: string; query: string };

export type ProblemFilter = Cause | 'dismissed';

/** What the sidebar has chosen to look in. */
export type Place =
  | { kind: 'all' | 'images' | 'duplicates' }
  | { kind: 'problems'; filter?: ProblemFilter }
  | Shelf
  | { kind: 'folder'; root: number; folder: string }
  | { kind: 'tag'; tag: string };

export function searchParameters(place: Place): {
  within?: string;
  root?: string;
  folder?: string;
} {
  switch (place.kind) {
    case 'all':
      return {};
    case 'images':
      return { within: 'has:image' };
    case 'problems':
      return { within: `problem:${place.filter ?? 'any'}` };
    case 'duplicates':
      return { within: 'is:duplicate' };
    case 'collection':
      return { within: fieldTerm('collection', place.name) };
    case 'search':
      return { within: place.query };
    case 'tag':
      return { within: fieldTerm('tag', place.tag) };
    case 'folder':
      return { root: String(place.root), folder: place.folder };
  }
}

/** The place as the library has it, if it does. */
export function placeIn(
  { roots, collections, searches }: Overview,
  place: Place,
): Place | undefined {
  switch (place.kind) {
    case 'folder':
      return roots.some(({ id }) => id === place.root) ? place : undefined;
    case 'collection':
      return collections.some(({ name }) => name === place.name) ? place : undefined;
    case 'search': {
      const saved = searches.find(({ name }) => name === place.name);
      return saved && (saved.query === place.query ? place : { ...place, query: saved.query });
    }
    default:
      return place;
  }
}

/** The place's new self, if between two overviews its name went and just one other came. */
export function renamedIn(before: Overview, after: Overview, place: Place): Place | undefined {
  const successor = (
    list: 'tags' | 'collections' | 'searches',
    old: string,
  ): string | undefined => {
    const [earlier, later] = [before, after].map((it) => new Set(it[list].map(({ name }) => name)));
    const added = [...later].filter((name) => !earlier.has(name));
    return earlier.has(old) && !later.has(old) && added.length === 1 ? added[0] : undefined;
  };
  if (place.kind === 'tag') {
    const tag = successor('tags', place.tag);
    return tag === undefined ? undefined : { ...place, tag };
  }
  if (place.kind !== 'collection' && place.kind !== 'search') return undefined;
  const name = successor(place.kind === 'search' ? 'searches' : 'collections', place.name);
  return name === undefined ? undefined : placeIn(after, { ...place, name });
}

export function placeAfterMove(place: Place, { from, to }: MovedPlace): Place {
  if (place.kind !== 'folder' || place.root !== from.root) return place;
  if (place.folder !== from.folder && !leadsInto(place, from.root, from.folder)) return place;
  const below = place.folder.slice(from.folder.length).split('/');
  return { ...place, root: to.root, folder: [to.folder, ...below].filter(Boolean).join('/') };
}

export function isSamePlace(a: Place, b: Place): boolean {
  if (a.kind === 'problems') return b.kind === 'problems';
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Whether the place is a folder somewhere below this one. */
export function leadsInto(place: Place, root: number, folder: string): boolean {
  if (place.kind !== 'folder' || place.root !== root) return false;
  return folder === '' ? place.folder !== '' : place.folder.startsWith(`${folder}/`);
}
