import type { AssetDetails } from '../../shared/api.ts';
import type { Command } from '../commands/command.ts';
import { fetchDetails } from '../engine/assets.ts';
import { showFailure } from '../state/notices.svelte.ts';
import { selection } from '../state/selection.svelte.ts';

class Comparing {
  /** The two that are side by side. */
  assets = $state.raw<AssetDetails[]>();

  open(ids: number[]): void {
    Promise.all(ids.map(fetchDetails)).then((assets) => (this.assets = assets), showFailure);
  }
}

export const comparing = new Comparing();

export const COMPARE_COMMAND = {
  label: 'Compare the two selected models',
  enabled: () => selection.ids.size === 2,
  run: () => comparing.open([...selection.ids]),
} satisfies Command;
