import type { AssetDetails } from '../../shared/api.ts';
import { toFailure } from '../../shared/problem.ts';
import type { Command } from '../commands/command.ts';
import { fetchDetails } from '../engine/assets.ts';
import { coalesce } from '../state/coalesce.ts';
import { showFailure } from '../state/notices.svelte.ts';
import { selection } from '../state/selection.svelte.ts';

class Comparing {
  /** The two that are side by side. */
  assets = $state.raw<AssetDetails[]>();

  open(ids: number[]): void {
    Promise.all(ids.map(fetchDetails)).then((assets) => (this.assets = assets), showFailure);
  }

  refresh(changed: number[] | 'all'): void {
    if (this.assets?.some(({ id }) => changed === 'all' || changed.includes(id))) this.reload();
  }

  /** If one of them is gone, there is nothing left to compare. */
  private readonly reload = coalesce(async () => {
    const before = this.assets;
    if (!before) return;
    const asking = Promise.all(before.map(({ id }) => fetchDetails(id)));
    const assets = await asking.catch((error: unknown) => {
      if (toFailure(error).code !== 'not-found') return before;
      showFailure(error);
      return undefined;
    });
    if (this.assets === before) this.assets = assets;
  });
}

export const comparing = new Comparing();

export const COMPARE_COMMAND = {
  label: 'Compare the two selected models',
  enabled: () => selection.ids.size === 2,
  run: () => comparing.open([...selection.ids]),
} satisfies Command;
