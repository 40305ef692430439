// Models whose loading has begun before a stage has asked for them.
import type { GLTF } from 'three/addons/loaders/GLTFLoader.js';
import type { AssetCard } from '../../shared/api.ts';
import { disposeMaterials, materialsIn } from './materials.ts';

type Version = Pick<AssetCard, 'id' | 'revision'>;
/** Gives nothing if it is left to the stage after all. */
type Loading = Promise<GLTF | undefined>;

interface Expected {
  revision: number;
  loading: Loading;
  request: AbortController;
  expiry?: number;
}

/** The one that has been chosen, the one under the pointer, and the next in the list. */
const MOST_EXPECTED = 3;
/** The library doesn't hear at once of every change, such as one on a network share. */
const KEPT_MS = 10_000;

/** By id, with the latest last. */
const expected = new Map<number, Expected>();

/** Starts to load it, unless that has been done. Gives it once it is loaded, if it still waits. */
export async function expectModel(
  { id, revision }: Version,
  load: (signal: AbortSignal) => Loading,
): Loading {
  if (expected.get(id)?.revision === revision) return undefined;
  forgetModels([id]);
  const request = new AbortController();
  const entry: Expected = { revision, request, loading: load(request.signal) };
  expected.set(id, entry);
  forgetModels([...expected.keys()].slice(0, -MOST_EXPECTED));

  const model = await entry.loading.catch(() => undefined);
  if (expected.get(id) !== entry) return undefined;
  if (model) entry.expiry = window.setTimeout(forgetModels, KEPT_MS, [id]);
  else remove(id);
  return model;
}

/** Only one stage can have it, and from then on the signal is what stops it. */
export function takeModel({ id, revision }: Version, signal: AbortSignal): Loading | undefined {
  const entry = expected.get(id);
  if (entry?.revision !== revision) return undefined;
  remove(id);
  signal.addEventListener('abort', () => entry.request.abort());
  return entry.loading;
}

export function forgetModels(ids: number[] | 'all'): void {
  for (const [id, { request, loading }] of expected) {
    if (ids !== 'all' && !ids.includes(id)) continue;
    request.abort();
    loading.then((model) => model && disposeMaterials(materialsIn(model.scene))).catch(() => {});
    remove(id);
  }
}

function remove(id: number): void {
  clearTimeout(expected.get(id)?.expiry);
  expected.delete(id);
}
