import { answer } from '../../shared/answer.ts';
import type { AssetCard, AssetDetails } from '../../shared/api.ts';
import type { OrientationChange } from '../../shared/requests.ts';
import { api, byId, bytesOf } from '../engine/api.ts';
import { editedIds, edits } from '../labels/edits.svelte.ts';
import { showFailure } from '../state/notices.svelte.ts';
import { isTooHeavy } from './heavy-model.ts';
import type { OrientationKeeper, StageModel } from './stage-model.ts';

/** The GLB that was asked for ahead of its asset's details. */
interface EarlyFetch extends Pick<AssetCard, 'id' | 'revision'> {
  glb: Promise<ArrayBuffer>;
  request: AbortController;
}

let early: EarlyFetch | undefined;

/** Lets a worker read the file while the inspector is still being filled in. */
export function fetchEarly(card: AssetCard | undefined): void {
  early?.request.abort();
  early = undefined;
  if (!card || card.placeholder || !['ok', 'warning'].includes(card.status)) return;
  if (isTooHeavy(card)) return;
  const [{ id, revision }, request] = [card, new AbortController()];
  early = { id, revision, request, glb: fetchGlb(id, false, request.signal) };
  // The stage hears of a failure, if it comes to ask.
  early.glb.catch(() => {});
}

function fetchGlb(id: number, animation: boolean, signal: AbortSignal): Promise<ArrayBuffer> {
  const target = { ...byId(id), query: { animation: `${animation}` as const } };
  return bytesOf(api.assets[':id'].preview.$get(target, { init: { signal } }));
}

/** Gives nothing for an asset whose file can't be read now, or would have to be downloaded. */
export function stageModelOf(asset: AssetDetails): StageModel | undefined {
  const { id, revision, summary, up, view } = asset;
  if (!summary || asset.status === 'offline' || asset.placeholder) return undefined;
  return {
    id,
    version: JSON.stringify([revision, up, view]),
    summary,
    view,
    fetch(animation, signal) {
      const ahead = early;
      if (animation || ahead?.id !== id || ahead.revision !== revision)
        return fetchGlb(id, animation, signal);
      early = undefined;
      signal.addEventListener('abort', () => ahead.request.abort());
      return ahead.glb;
    },
  };
}

/** Like every edit in the inspector, these apply to the whole selection. */
export function keeperOf({ up, view }: AssetDetails): OrientationKeeper {
  const orient = (change: OrientationChange): void => {
    const json = { change, ids: editedIds() };
    edits.inTurn(() => answer(api.orientations.$post({ json }))).catch(showFailure);
  };
  return { up, view, setUp: (up) => orient({ up }), setView: (view) => orient({ view }) };
}
