import { hc } from 'hono/client';
import type { Api } from '../../main/api/app.ts';
import { succeeded } from '../../shared/answer.ts';
import { VitrineError } from '../../shared/problem.ts';

export const fetchOrExplain: typeof fetch = (input, init) =>
  fetch(input, init).catch((error: unknown) => {
    if (init?.signal?.aborted) throw error;
    throw new VitrineError(
      'engine-unavailable',
      "Vitrine's engine can't be reached. Is it still running?",
    );
  });

export const { api } = hc<Api>('/', { fetch: fetchOrExplain });

/** Fills in a route's `:id`. */
export function byId(id: number): { param: { id: string } } {
  return { param: { id: String(id) } };
}

export async function bytesOf(
  request: Promise<Pick<Response, 'ok' | 'json' | 'arrayBuffer'>>,
): Promise<ArrayBuffer> {
  return (await succeeded(request)).arrayBuffer();
}

export function thumbnailUrl(key: string): string {
  return `/api/thumbnails/${key}`;
}

/** The revision only makes the browser ask again when the file has changed. */
export function pictureUrl(
  kind: 'images' | 'textures',
  { id, revision }: { id: number; revision: number },
  index: number,
): string {
  return `/api/assets/${id}/${kind}/${index}?revision=${revision}`;
}
