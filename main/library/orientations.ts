// An up axis and a chosen view are labels, so they follow their model and are undone, backed up
// and exported as labels are.
import type { Orientation } from '../../shared/orientation.ts';
import type { OrientationChange } from '../../shared/requests.ts';
import { counted } from '../../shared/wording.ts';
import { presentAmong } from './assets.ts';
import { assetsOf, newEdit, planLabels, planRemoval, type Edit } from './edits.ts';
import { fromLabelling, labelsOf, toOrientation } from './labels.ts';
import type { Store } from './store.ts';

export function orientationOf(store: Store, asset: number): Orientation {
  return toOrientation(labelsOf(store, [asset]));
}

export function orientationEdit(store: Store, change: OrientationChange, wanted: number[]): Edit {
  const edit = newEdit('');
  for (const asset of presentAmong(store, wanted)) {
    const before = orientationOf(store, asset);
    const up = change.up === undefined ? before.up : (change.up ?? undefined);
    // A view is of the model as it stood, and would show something else once that is turned.
    const keptView = up === before.up ? before.view : undefined;
    const after = { up, view: change.view === undefined ? keptView : (change.view ?? undefined) };
    for (const kind of ['up', 'view'] as const) {
      if (!after[kind]) planRemoval(store, edit, { asset, kind, key: '' });
    }
    planLabels(store, edit, fromLabelling(asset, after));
  }
  const what = change.up === undefined ? 'thumbnail' : 'up axis';
  return { ...edit, title: `Change the ${what} of ${counted(assetsOf(edit).length, 'model')}` };
}
