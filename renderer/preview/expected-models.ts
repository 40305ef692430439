// Models whose loading has begun before a stage has asked for them.
import type { GLTF } from 'three/addons/loaders/GLTFLoader.js';
import type { AssetCard } from '../../shared/api.ts';

type Version = Pick<AssetCard, 'id' | 'revision'>;
/** Gives nothing if it is left to the stage after all. */
type Loading = Promise<GLTF | undefined>;

/** The one that has been chosen, the one under the pointer, and the next in the list. */
const MOST_EXPECTED = 3;

/** By id, with the latest last. */
const expected = new Map<
  number,
  { revision: number; loading: Loading; request: AbortController }
>();

/** Starts to load it, unless that has been done. Settles when it is loaded, or can't be. */
export async function expectModel(
  { id, revision }: Version,
  load: (signal: AbortSignal) => Loading,
): Promise<void> {
  if (expected.get(id)?.revision !== revision) forgetModels([id]);
  const request = new AbortController();
  const entry = expected.get(id) ?? { revision, request, loading: load(request.signal) };
  expected.delete(id);
  expected.set(id, entry);
  forgetModels([...expected.keys()].slice(0, -MOST_EXPECTED));
  // The stage hears of a failure, if it comes to ask.
  await entry.loading.catch(() => {});
}

/** Only one stage can have it, and from then on the signal is what stops it. */
export function takeModel({ id, revision }: Version, signal: AbortSignal): Loading | undefined {
  const entry = expected.get(id);
  if (entry?.revision !== revision) return undefined;
  expected.delete(id);
  signal.addEventListener('abort', () => entry.request.abort());
  return entry.loading;
}

/** A new up axis changes a model, and not its revision. */
export function forgetModels(ids: number[] | 'all'): void {
  for (const [id, { request }] of expected) {
    if (ids !== 'all' && !ids.includes(id)) continue;
    request.abort();
    expected.delete(id);
  }
}
