// An up axis and a chosen view are labels, so they follow their model and are undone, backed up
// and exported as labels are.
import { opposite, type Orientation, type UpAxis } from '../../shared/orientation.ts';
import type { OrientationChange } from '../../shared/requests.ts';
import { counted } from '../../shared/wording.ts';
import { presentAmong } from './assets.ts';
import { assetsOf, newEdit, planLabels, planRemoval, type Edit } from './edits.ts';
import { fromLabelling, labelsOf, toOrientation } from './labels.ts';
import { summaryOf } from './readings.ts';
import type { Store } from './store.ts';

export function orientationOf(store: Store, asset: number): Orientation {
  return toOrientation(labelsOf(store, [asset]));
}

export function orientationEdit(store: Store, change: OrientationChange, wanted: number[]): Edit {
  const edit = newEdit('');
  for (const asset of presentAmong(store, wanted)) {
    const after = changed(store, asset, change);
    for (const kind of ['up', 'view'] as const) {
      if (!after[kind]) planRemoval(store, edit, { asset, kind, key: '' });
    }
    planLabels(store, edit, fromLabelling(asset, after));
  }
  const what = change.up === undefined ? 'thumbnail' : 'up axis';
  return { ...edit, title: `Change the ${what} of ${counted(assetsOf(edit).length, 'model')}` };
}

function changed(store: Store, asset: number, change: OrientationChange): Orientation {
  const { view, closeUpOf = asset } = change;
  const before = orientationOf(store, asset);
  const chosen = change.up === 'opposite' ? turnedOver(store, asset, before) : change.up;
  const up = chosen === undefined ? before.up : (chosen ?? undefined);
  // A view is of the model as it stood, and would show something else once that is turned.
  if (view === undefined) return { up, view: up === before.up ? before.view : undefined };
  return { up, view: view && closeUpOf !== asset ? { from: view.from } : (view ?? undefined) };
}

/** Gives nothing for a file that has not been read, and so has no up. */
function turnedOver(store: Store, asset: number, { up }: Orientation): UpAxis | undefined {
  const standing = up ?? summaryOf(store, asset)?.up;
  return standing && opposite(standing);
}
