import { hc } from 'hono/client';
import type { Api } from '../api/app.ts';
import type { EngineLink } from './link.ts';

export type ApiClient = ReturnType<typeof hc<Api>>['api'];

/** The engine's routes as typed functions. */
export function clientOf(link: EngineLink): ApiClient {
  const fetch: typeof globalThis.fetch = (input, init) => link.fetch(new Request(input, init));
  return hc<Api>('http://engine', { fetch }).api;
}
