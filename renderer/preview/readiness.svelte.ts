// Starts WebGL and a worker ahead of the first model, which then waits only for its own work.
import { untrack } from 'svelte';
import { on } from 'svelte/events';
import { api } from '../engine/api.ts';
import { selection } from '../state/selection.svelte.ts';

const QUIET_FRAMES = 12;
/** Scrolling goes on after shorter pauses than this. */
const SCROLL_PAUSE_MS = 1000;
/** A frame that takes longer shows that the graphics driver has work to do. */
const LATE_FRAME_MS = 40;
/** On a slow display every frame is late. */
const LONGEST_WAIT_MS = 5000;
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

/** Gives the function that stops waiting. */
function afterLull(act: () => void): () => void {
  let [quietFrames, lastFrame] = [0, 0];
  let lastEvent = performance.now();
  let lastScroll = -Infinity;
  const onEvent = ({ type }: Event): void => {
    quietFrames = 0;
    lastEvent = performance.now();
    if (type === 'scroll') lastScroll = lastEvent;
  };
  const stops = ['load', 'scroll', 'keydown'].map((type) =>
    on(document, type, onEvent, { capture: true }),
  );
  let request = requestAnimationFrame(function count(now) {
    quietFrames = now - lastFrame > LATE_FRAME_MS ? 0 : quietFrames + 1;
    lastFrame = now;
    const isQuiet = quietFrames >= QUIET_FRAMES && now - lastScroll > SCROLL_PAUSE_MS;
    if (isQuiet || now - lastEvent > LONGEST_WAIT_MS) act();
    else request = requestAnimationFrame(count);
  });
  return () => {
    cancelAnimationFrame(request);
    for (const stop of stops) stop();
  };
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
