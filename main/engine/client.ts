import { hc } from 'hono/client';
import type { Api } from '../api/app.ts';
import type { ShellApi } from '../api/shell-routes.ts';
import type { EngineLink } from './link.ts';

const ENGINE_URL = 'http://engine';

export type ApiClient = ReturnType<typeof hc<Api>>['api'];
export type ShellClient = ReturnType<typeof hc<ShellApi>>['shell'];

/** The engine's routes as typed functions. */
export function clientOf(link: EngineLink): ApiClient {
  return hc<Api>(ENGINE_URL, { fetch: fetchThrough(link) }).api;
}

export function shellClientOf(link: EngineLink): ShellClient {
  return hc<ShellApi>(ENGINE_URL, { fetch: fetchThrough(link) }).shell;
}

function fetchThrough(link: EngineLink): typeof fetch {
  return (input, init) => link.fetch(new Request(input, init));
}
