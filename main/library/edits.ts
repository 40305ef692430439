// Every change to what a person typed is an Edit: plain data that can be applied and reversed.
import type { TextureFolder } from '../../shared/api.ts';
import { FIELD_LABELS } from '../../shared/choices.ts';
import { keyOf } from '../../shared/name-key.ts';
import type { LabelChange } from '../../shared/requests.ts';
import { counted } from '../../shared/wording.ts';
import { presentAmong } from './assets.ts';
import { findLabel, fromLabelling, type Label } from './labels.ts';
import { findShelf, type Shelf } from './shelves.ts';
import type { Store } from './store.ts';

export interface Rows {
  labels: Label[];
  shelves: Shelf[];
  textureFolders: TextureFolder[];
  /** Assets that are gone, and no longer asked about. */
  answered: number[];
}

export interface Edit {
  /** What it does, for the undo button. */
  title: string;
  removed: Rows;
  added: Rows;
}

export function newEdit(title: string): Edit {
  const none = (): Rows => ({ labels: [], shelves: [], textureFolders: [], answered: [] });
  return { title, removed: none(), added: none() };
}

export function assetsOf({ removed, added }: Edit): number[] {
  return [...new Set([...removed.labels, ...added.labels].map(({ asset }) => asset))];
}

export function bearsOnTextures({ removed, added }: Edit): boolean {
  return [removed, added].some(
    (rows) => rows.textureFolders.length > 0 || rows.labels.some(({ kind }) => kind === 'relink'),
  );
}

export function bearsOnThumbnails({ removed, added }: Edit): boolean {
  return [...removed.labels, ...added.labels].some(({ kind }) => kind === 'up' || kind === 'view');
}

/** Adds to the edit whatever it takes for these labels to hold. A name keeps its first spelling. */
export function planLabels(store: Store, edit: Edit, labels: Label[]): void {
  const spellings = new Map<string, string | number>();
  const spell = ({ kind, key, value }: Label): string | number => {
    if (kind !== 'tag' && kind !== 'collection') return value;
    const name = spellings.get(kind + key) ?? spellingOf(store, edit, kind, String(value));
    spellings.set(kind + key, name);
    return name;
  };
  for (const label of labels.map((it) => ({ ...it, value: spell(it) }))) {
    const before = findLabel(store, label);
    if (before?.value === label.value) continue;
    if (before) edit.removed.labels.push(before);
    edit.added.labels.push(label);
  }
}

/** Adds to the edit the removal of the label, if the asset has it. */
export function planRemoval(store: Store, edit: Edit, like: Omit<Label, 'value'>): void {
  const label = findLabel(store, like);
  if (label) edit.removed.labels.push(label);
}

function spellingOf(store: Store, edit: Edit, kind: Label['kind'], name: string): string {
  if (kind === 'collection') return planShelf(store, edit, { kind, name, query: '' }).name;
  const sql = 'SELECT value FROM labels WHERE kind = ? AND key = ? LIMIT 1';
  return store.column<string>(sql, kind, keyOf(name))[0] ?? name;
}

/** Adds to the edit whatever it takes for the shelf to exist with this query. Gives that shelf. */
export function planShelf(store: Store, edit: Edit, shelf: Shelf): Shelf {
  const isSame = (it: Shelf): boolean =>
    it.kind === shelf.kind && keyOf(it.name) === keyOf(shelf.name);
  const before = edit.added.shelves.find(isSame) ?? findShelf(store, shelf);
  if (before?.query === shelf.query) return before;
  if (before) edit.removed.shelves.push(before);
  edit.added.shelves.push(shelf);
  return shelf;
}

export function labelEdit(store: Store, change: LabelChange, wanted: number[]): Edit {
  const ids = presentAmong(store, wanted);
  const edit = newEdit('');
  const clear = (kind: Label['kind'], key: string): void => {
    for (const asset of ids) planRemoval(store, edit, { asset, kind, key });
  };

  if (change.action === 'set') {
    const filled = fromLabelling(0, change);
    const isCleared = (kind: Label['kind']): boolean =>
      !filled.some((label) => label.kind === kind);
    for (const kind of FIELD_LABELS)
      if (change[kind] !== undefined && isCleared(kind)) clear(kind, '');
    planLabels(
      store,
      edit,
      ids.flatMap((asset) => filled.map((label) => ({ ...label, asset }))),
    );
  } else if (change.action === 'add') {
    const { kind, name: value } = change;
    planLabels(
      store,
      edit,
      ids.map((asset) => ({ asset, kind, key: keyOf(value), value })),
    );
  } else {
    clear(change.kind, keyOf(change.name));
  }
  return { ...edit, title: titleOf(change, counted(assetsOf(edit).length, 'model')) };
}

function titleOf(change: LabelChange, models: string): string {
  if (change.action === 'set') {
    return `Change the ${FIELD_LABELS.filter((kind) => change[kind] !== undefined).join(', ')} of ${models}`;
  }
  const [verb, direction] = change.action === 'add' ? ['Add', 'to'] : ['Remove', 'from'];
  return change.kind === 'tag'
    ? `${verb} the tag "${change.name}" ${direction} ${models}`
    : `${verb} ${models} ${direction} "${change.name}"`;
}
