// Loads the models that a person is likely to choose next, so that those have only to be drawn.
import { panes } from '../layout/panes.svelte.ts';
import { coalesce } from '../state/coalesce.ts';
import { inspected } from '../state/inspected.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { loadLikely } from './asset-model.ts';

/** A pointer that stays on a tile for less is only passing. */
const POINTING_MS = 40;
/** The model that has just been shown needs the processor for so long, to be drawn. */
const DRAWING_MS = 60;

/** For as long as the component that calls it lives. Gives what to call when a model is shown. */
export function readAhead(): () => void {
  let wanted: number | undefined;
  let lastShown = -1;
  let timer: number | undefined;

  // One at a time, since two would start a second worker.
  const load = coalesce(async () => {
    const card = results.assetCards.get(wanted ?? -1);
    const isSeen = panes.isShown('inspector') || inspected.isEnlarged;
    if (card && card.id !== selection.current && isSeen) await loadLikely(card);
  });
  const loadAfter = (delay: number, id: number | undefined): void => {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      wanted = id;
      load();
    }, delay);
  };

  $effect(() => {
    loadAfter(POINTING_MS, inspected.pointedAt);
    return () => clearTimeout(timer);
  });

  return () => {
    const { assets } = results;
    const at = assets.indexOf(selection.current ?? -1);
    if (at < 0 || at === lastShown) return;
    const step = lastShown < 0 ? 1 : at - lastShown;
    lastShown = at;
    // Someone who didn't click it is at the arrow keys, and is likely to take the same step again.
    if (inspected.pointedAt !== selection.current) loadAfter(DRAWING_MS, assets[at + step]);
  };
}
