// Where to look, in what order, and in which colours.
import { tick } from 'svelte';
import type { SortKey } from '../../shared/requests.ts';
import { focusGrid } from '../focus.ts';
import { sortBy, SORTS } from '../results/sorts.ts';
import { copyDiagnostics } from '../settings/diagnostics.ts';
import { THEMES } from '../settings/theme.svelte.ts';
import { shelfDialog } from '../shelves/shelf-dialog.svelte.ts';
import { currentQuery } from '../shelves/shelves.ts';
import { library } from '../state/library.svelte.ts';
import type { Place } from '../state/place.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { inspected } from '../state/inspected.svelte.ts';
import { repairs } from '../textures/repairs.svelte.ts';
import type { Command } from './command.ts';
import { hasFolders } from './registry.ts';

function goTo(name: string, place: Place): Command {
  return {
    label: `Go to ${name}`,
    enabled: hasFolders,
    async run() {
      inspected.isEnlarged = false;
      results.place = place;
      await tick();
      focusGrid();
    },
  };
}

export function viewCommands(): Command[] {
  const { roots = [], collections = [], searches = [], tags = [] } = library.overview ?? {};
  return [
    goTo('All models', { kind: 'all' }),
    goTo('Images', { kind: 'images' }),
    goTo('Problems', { kind: 'problems' }),
    goTo('Duplicates', { kind: 'duplicates' }),
    ...roots.map(({ id, name }) =>
      goTo(`the folder “${name}”`, { kind: 'folder', root: id, folder: '' }),
    ),
    ...collections.map(({ name }) =>
      goTo(`the collection “${name}”`, { kind: 'collection', name }),
    ),
    ...searches.map(({ name, query }) =>
      goTo(`the search “${name}”`, { kind: 'search', name, query }),
    ),
    ...tags.map(({ name }) => goTo(`the tag “${name}”`, { kind: 'tag', tag: name })),
    {
      label: 'Save this search…',
      enabled: hasFolders,
      run: () => (shelfDialog.shelf = { kind: 'search', name: '', query: currentQuery() }),
    },
    ...(Object.keys(SORTS) as SortKey[]).map((key) => ({
      label: `Sort by ${SORTS[key].label.toLowerCase()}`,
      enabled: hasFolders,
      checked: () => results.order.key === key,
      run: () => sortBy(key),
    })),
    ...THEMES.map(({ value, label }) => ({
      label: `Theme: ${label}`,
      checked: () => preferences.theme === value,
      run: () => (preferences.theme = value),
    })),
    { label: 'Texture folders and rules…', run: () => (repairs.folders = { prefix: '' }) },
    { label: 'Copy diagnostics', run: copyDiagnostics },
  ];
}
