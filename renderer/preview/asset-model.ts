import { answer } from '../../shared/answer.ts';
import type { AssetDetails } from '../../shared/api.ts';
import type { OrientationChange } from '../../shared/requests.ts';
import { api, bytesOf } from '../engine/api.ts';
import { editedIds, edits } from '../labels/edits.svelte.ts';
import { showFailure } from '../state/notices.svelte.ts';
import type { OrientationKeeper, StageModel } from './stage-model.ts';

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
      const target = { param: { id: String(id) }, query: { animation: `${animation}` as const } };
      return bytesOf(api.assets[':id'].preview.$get(target, { init: { signal } }));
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
