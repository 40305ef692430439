// Starts WebGL and a worker ahead of the first model, which then waits only for its own work.
import { untrack } from 'svelte';
import { selection } from '../state/selection.svelte.ts';
import { afterLull } from './lull.ts';
import { keepWorkerAtHand } from './worker-at-hand.ts';

/**
 * Says when to set the stage up. three is most of the page's code, and making a WebGL context
 * holds the page until the driver has drawn all else. So both wait for a lull, or for a choice.
 */
export function stageReadiness(): { readonly isDue: boolean } {
  const readiness = $state({ isDue: false });
  $effect(() => {
    if (readiness.isDue) return keepWorkerAtHand(untrack(() => selection.current) !== undefined);
    if (selection.current === undefined) return afterLull(() => (readiness.isDue = true));
    readiness.isDue = true;
  });
  return readiness;
}
