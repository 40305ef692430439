// Edits of a collection, a saved search or a tag as a whole.
import { keyOf } from '../../shared/name-key.ts';
import { VitrineError } from '../../shared/problem.ts';
import { withValues } from '../../shared/query.ts';
import type { ShelfChange, TagChange } from '../../shared/requests.ts';
import { newEdit, planLabels, planShelf, type Edit } from './edits.ts';
import { labelsNamed, type Label } from './labels.ts';
import { findShelf, listShelves } from './shelves.ts';
import type { Store } from './store.ts';

const SHELF_NOUNS = { collection: 'collection', search: 'saved search' };

interface Renaming {
  kind: 'tag' | 'collection';
  name: string;
  newName: string;
}

export function shelfEdit(store: Store, change: ShelfChange): Edit {
  const { kind, name } = change;
  const what = `the ${SHELF_NOUNS[kind]} "${name}"`;
  if (change.action === 'save') {
    const edit = newEdit(`Save the ${kind} "${name}"`);
    planShelf(store, edit, { kind, name, query: kind === 'search' ? change.query : '' });
    return edit;
  }

  const shelf = findShelf(store, change);
  if (!shelf)
    throw new VitrineError('not-found', `There is no ${SHELF_NOUNS[kind]} named "${name}".`);
  const edit = newEdit(`${change.action === 'rename' ? 'Rename' : 'Delete'} ${what}`);
  edit.removed.shelves = [shelf];
  edit.removed.labels = kind === 'collection' ? labelsNamed(store, kind, keyOf(name)) : [];
  if (change.action === 'delete') return edit;

  const { newName } = change;
  if (keyOf(newName) !== keyOf(name) && findShelf(store, { kind, name: newName })) {
    throw new VitrineError(
      'invalid-request',
      `There is a ${SHELF_NOUNS[kind]} named "${newName}" already.`,
    );
  }
  edit.added.shelves = [
    { ...shelf, name: newName, query: (kind === 'search' ? change.query : '') ?? shelf.query },
  ];
  edit.added.labels = renamedTo(newName, edit.removed.labels);
  if (kind === 'collection') planSearches(store, edit, { kind, name, newName });
  return edit;
}

/** A tag that is given another's name joins it. Models that are gone are changed too. */
export function tagEdit(store: Store, change: TagChange): Edit {
  const { name } = change;
  const edit = newEdit(`${change.action === 'rename' ? 'Rename' : 'Delete'} the tag "${name}"`);
  const labels = labelsNamed(store, 'tag', keyOf(name));
  if (labels.length === 0) throw new VitrineError('not-found', `There is no tag named "${name}".`);
  edit.removed.labels = [...labels];
  if (change.action === 'delete') return edit;

  const { newName } = change;
  const renamed = renamedTo(newName, labels);
  if (keyOf(newName) === keyOf(name)) edit.added.labels = renamed;
  else planLabels(store, edit, renamed);
  planSearches(store, edit, { kind: 'tag', name, newName });
  return edit;
}

function renamedTo(name: string, labels: Label[]): Label[] {
  const key = keyOf(name);
  return labels.map((label) => ({ ...label, key, value: name }));
}

/** Adds to the edit the new name, in each saved search that has the old one. */
function planSearches(store: Store, edit: Edit, { kind, name, newName }: Renaming): void {
  const renamed = (value: string): string => (keyOf(value) === keyOf(name) ? newName : value);
  for (const search of listShelves(store, 'search'))
    planShelf(store, edit, { ...search, query: withValues(search.query, kind, renamed) });
}
