import { answer } from '../../shared/answer.ts';
import { fieldTerm } from '../../shared/query.ts';
import type { ShelfChange } from '../../shared/requests.ts';
import { api } from '../engine/api.ts';
import { edits } from '../labels/edits.svelte.ts';
import { allOf } from '../results/terms.ts';
import { library } from '../state/library.svelte.ts';
import { searchParameters } from '../state/place.ts';
import { results } from '../state/results.svelte.ts';

export function changeShelf(json: ShelfChange): Promise<unknown> {
  return edits.inTurn(() => answer(api.shelves.$post({ json })));
}

/** One query for what the window shows: the place, and the search within it. */
export function currentQuery(): string {
  const { place } = results;
  const { query } = results.search;
  if (place.kind !== 'folder') return allOf(searchParameters(place).within ?? '', query);
  const root = library.overview?.roots.find(({ id }) => id === place.root);
  const path = [root?.path, place.folder].filter(Boolean).join('/');
  return allOf(fieldTerm('path', path), query);
}
