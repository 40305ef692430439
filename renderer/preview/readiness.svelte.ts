// Starts WebGL and a worker ahead of the first model, which then waits only for its own work.
import { untrack } from 'svelte';
import { on } from 'svelte/events';
import { api } from '../engine/api.ts';
import { selection } from '../state/selection.svelte.ts';
import { afterLull } from './lull.ts';

/** Half as long as the engine keeps a worker that has nothing to do. */
const WORKER_KEPT_MS = 30_000;

/**
 * Says when to set the stage up. three is most of the page's code, and making a WebGL context
 * holds the page until the driver has drawn all else. So both wait for a lull, or for a choice.
 */
export function stageReadiness(): { readonly isDue: boolean } {
  const readiness = $state({ isDue: false });
  $effect(() => {
    if (readiness.isDue) return keepWorkerAtHand();
    if (selection.current === undefined) return afterLull(() => (readiness.isDue = true));
    readiness.isDue = true;
  });
  return readiness;
}

/** A worker takes longer to start than to read a model, so one is kept while a person is about. */
function keepWorkerAtHand(): () => void {
  let askedAt = -Infinity;
  const ask = (): void => {
    if (performance.now() - askedAt < WORKER_KEPT_MS) return;
    askedAt = performance.now();
    // If the engine is away, the window says so.
    api.assets['prepare-preview'].$post().catch(() => {});
  };
  // A model that is already chosen starts one by itself.
  if (untrack(() => selection.current) === undefined) ask();
  else askedAt = performance.now();
  const stops = ['pointermove', 'keydown'].map((type) => on(document, type, ask));
  return () => stops.forEach((stop) => stop());
}
