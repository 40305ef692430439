import { answer } from '../../shared/answer.ts';
import type { AssetCard, AssetDetails } from '../../shared/api.ts';
import { MOST_READ_AHEAD } from '../../shared/read-ahead.ts';
import type { OrientationChange } from '../../shared/requests.ts';
import { api, byId, bytesOf } from '../engine/api.ts';
import { editedIds, edits } from '../labels/edits.svelte.ts';
import { showFailure } from '../state/notices.svelte.ts';
import { expectModel, forgetModels, takeModel } from './expected-models.ts';
import { isTooHeavy } from './heavy-model.ts';
import { parseGlb } from './parse-glb.ts';
import type { OrientationKeeper, StageModel } from './stage-model.ts';
import { stages } from './stages.svelte.ts';

/** Its loading is stopped when another is chosen. */
let lastChosen: number | undefined;

/** Lets a worker read the chosen file while the inspector is still being filled in. */
export function loadChosen(card: AssetCard | undefined): void {
  if (lastChosen !== undefined && lastChosen !== card?.id) forgetModels([lastChosen]);
  lastChosen = card?.id;
  if (card && isReadable(card) && !isTooHeavy(card))
    void expectModel(card, (signal) => fetchGlb(card.id, false, signal).then(parseGlb));
}

/** For one that may be chosen soon. If this fails, choosing it tries again. */
export async function loadLikely(card: AssetCard): Promise<void> {
  const { triangles, bytes } = MOST_READ_AHEAD;
  if (!isReadable(card) || card.triangles > triangles || card.size > bytes) return;
  const model = await expectModel(card, (signal) =>
    bytesOf(api.assets[':id']['quick-preview'].$get(byId(card.id), { init: { signal } }))
      .then((glb) => (glb.byteLength > 0 ? parseGlb(glb) : undefined))
      .catch(() => undefined),
  );
  if (model) stages.active?.viewer?.expect(model.scene);
}

function isReadable({ placeholder, status }: AssetCard): boolean {
  return !placeholder && (status === 'ok' || status === 'warning');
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
    up,
    view,
    fetch: (animation, signal) => fetchGlb(id, animation, signal),
    takeExpected: (signal) => takeModel(asset, signal),
  };
}

/** Like every edit in the inspector, these apply to the whole selection. */
export function keeperOf({ id, up, view }: AssetDetails): OrientationKeeper {
  const orient = (change: OrientationChange): void => {
    const json = { change, ids: editedIds() };
    edits.inTurn(() => answer(api.orientations.$post({ json }))).catch(showFailure);
  };
  return {
    up,
    view,
    setUp: (up) => orient({ up }),
    setView: (view) => orient({ view, closeUpOf: id }),
  };
}
