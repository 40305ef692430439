// The requests about assets that several parts of the window make.
import type { InferRequestType } from 'hono/client';
import { answer } from '../../shared/answer.ts';
import type { AssetCard, AssetDetails } from '../../shared/api.ts';
import { api, byId, bytesOf } from './api.ts';

type Search = InferRequestType<typeof api.assets.$get>['query'];

export async function findAssets(query: Search): Promise<Uint32Array<ArrayBuffer>> {
  return new Uint32Array(await bytesOf(api.assets.$get({ query })));
}

/** Those of assets that are gone are left out. */
export function fetchCards(ids: number[]): Promise<AssetCard[]> {
  return answer(api.assets.cards.$post({ json: { ids } }));
}

export function fetchDetails(id: number): Promise<AssetDetails> {
  return answer(api.assets[':id'].$get(byId(id)));
}

export function reread(ids: number[]): Promise<unknown> {
  return answer(api.assets.reread.$post({ json: { ids } }));
}
