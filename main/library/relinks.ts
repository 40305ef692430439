// A relink is a label, so it follows its model and is undone, backed up and exported as one.
import { counted } from '../../shared/wording.ts';
import { requeue } from './backlog.ts';
import { assetsOf, newEdit, planLabels, planRemoval, type Edit } from './edits.ts';
import { putLabel, type Label } from './labels.ts';
import type { Store } from './store.ts';

/** A null path forgets the relink. */
export interface Relink {
  asset: number;
  reference: string;
  path: string | null;
}

export function relinksOf(store: Store, asset: number): Map<string, string> {
  const sql = "SELECT key, value FROM labels WHERE asset_id = ? AND kind = 'relink'";
  const rows = store.all<{ key: string; value: string }>(sql, asset);
  return new Map(rows.map(({ key, value }) => [key, value]));
}

export function relinkEdit(store: Store, relinks: Relink[]): Edit {
  const edit = newEdit('');
  const latest = new Map(relinks.map((it) => [`${it.asset} ${it.reference}`, it]));
  for (const { asset, reference: key, path } of latest.values()) {
    const label = { asset, kind: 'relink', key } as const;
    if (path === null) planRemoval(store, edit, label);
    else planLabels(store, edit, [{ ...label, value: path }]);
  }
  const [added, removed] = [edit.added.labels.length, edit.removed.labels.length];
  const what =
    added > 0 ? `Relink ${counted(added, 'texture')}` : `Forget ${counted(removed, 'relink')}`;
  return { ...edit, title: `${what} of ${counted(assetsOf(edit).length, 'model')}` };
}

export function moveRelinks(store: Store, moved: (path: string) => string): void {
  const sql = "SELECT asset_id AS asset, kind, key, value FROM labels WHERE kind = 'relink'";
  for (const label of store.all<Label & { value: string }>(sql)) {
    const value = moved(label.value);
    if (value === label.value) continue;
    putLabel(store, { ...label, value });
    requeue(store, label.asset);
  }
}
