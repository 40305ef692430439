import { answer } from '../../shared/answer.ts';
import type { SharedLabels } from '../../shared/api.ts';
import { api } from '../engine/api.ts';
import { coalesce } from '../state/coalesce.ts';
import { editedCount, editedIds } from './edits.svelte.ts';

/** Where the labels of several selected models agree, and where they differ. */
class SharedLabelsState {
  private answered = $state.raw<SharedLabels>();
  readonly current = $derived(editedCount() > 1 ? this.answered : undefined);

  readonly reload = coalesce(async () => {
    const ids = editedIds();
    this.answered =
      ids.length > 1
        ? await answer(api['shared-labels'].$post({ json: { ids } })).catch(() => undefined)
        : undefined;
  });

  isMixed(field: SharedLabels['mixed'][number]): boolean {
    return this.current?.mixed.includes(field) ?? false;
  }
}

export const sharedLabels = new SharedLabelsState();
