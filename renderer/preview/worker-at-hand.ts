// A worker takes longer to start than to read a model, so one is kept while a person is about.
import { on } from 'svelte/events';
import { api } from '../engine/api.ts';

/** Half as long as the engine keeps a worker that has nothing to do. */
const WORKER_KEPT_MS = 30_000;

let latest: { askedAt: number; answer?: Promise<unknown> } = { askedAt: -Infinity };

/** Asks for a worker, unless that was done lately: two requests at once would start two. */
export async function workerAtHand(): Promise<void> {
  if (performance.now() - latest.askedAt >= WORKER_KEPT_MS) {
    // If the engine is away, the window says so.
    const answer = api.assets['prepare-preview'].$post().catch(() => {});
    latest = { askedAt: performance.now(), answer };
  }
  await latest.answer;
}

/** Until the function that it gives is called. A chosen model starts a worker by itself. */
export function keepWorkerAtHand(isModelChosen: boolean): () => void {
  if (isModelChosen) latest = { askedAt: performance.now() };
  const ask = (): void => void workerAtHand();
  ask();
  const stops = ['pointermove', 'keydown'].map((type) => on(document, type, ask));
  return () => stops.forEach((stop) => stop());
}
