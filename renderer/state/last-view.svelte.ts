// The window opens where it was left. Its layout is among the preferences.
import { untrack } from 'svelte';
import { library } from './library.svelte.ts';
import { searchParameters, type Place } from './place.ts';
import { results } from './results.svelte.ts';
import { selection } from './selection.svelte.ts';

const STORAGE_KEY = 'view';
/** Of a larger selection, only the current model is remembered. */
const MOST_IDS = 20_000;

interface LastView {
  /** One address can serve one library today and another tomorrow, whose ids mean other things. */
  library: string;
  place: Place;
  query: string;
  ids: number[];
  current?: number;
}

export function keepView(): void {
  const restoredFor = restore();
  const folder = $derived(library.overview?.folder);

  $effect(() => {
    if (restoredFor === undefined || folder === undefined || folder === restoredFor) return;
    untrack(() => {
      results.showAll();
      selection.clear();
    });
  });

  $effect(() => {
    if (folder === undefined) return;
    const { place, query } = results;
    const { ids, current } = selection;
    const kept = ids.size <= MOST_IDS ? [...ids] : current === undefined ? [] : [current];
    const view: LastView = { library: folder, place, query, ids: kept, current };
    localStorage.setItem(STORAGE_KEY, JSON.stringify(view));
  });
}

function restore(): string | undefined {
  try {
    const view = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '') as LastView;
    // A later release may have left a kind of place that this one doesn't know.
    if (!searchParameters(view.place)) return undefined;
    selection.restore(view.ids, view.current);
    results.place = view.place;
    results.query = view.query;
    return view.library;
  } catch {
    return undefined;
  }
}
