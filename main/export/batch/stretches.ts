import { setImmediate as breathe } from 'node:timers/promises';

const AT_A_STRETCH = 500;

/** Goes through very many items, and lets the engine answer the window between stretches. */
export async function eachInStretches<T>(
  items: Iterable<T>,
  visit: (item: T) => void,
  signal?: AbortSignal,
): Promise<void> {
  let count = 0;
  for (const item of items) {
    if (++count % AT_A_STRETCH === 0) await breathe();
    signal?.throwIfAborted();
    visit(item);
  }
}
