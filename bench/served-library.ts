// An engine in a process of its own, reached as the window reaches it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { hc } from 'hono/client';
import { answer, succeeded } from '../shared/answer.ts';
import type { AssetCard } from '../shared/api.ts';
import type { IndexReport } from '../shared/reports.ts';
import type { SortKey } from '../shared/requests.ts';
import type { Api } from '../main/api/app.ts';
import type { ApiClient } from '../main/engine/client.ts';
import { vitrine } from './command.ts';

const CARDS_AT_ONCE = 500;

export interface ServedLibrary extends AsyncDisposable {
  pid: number;
  api: ApiClient;
  find(query: string, sort?: SortKey): Promise<Uint32Array>;
  cards(ids: Uint32Array): Promise<AssetCard[]>;
  /** Scans every folder, and waits until all is read. */
  index(...folders: string[]): Promise<IndexReport>;
}

export async function serve(library: string): Promise<ServedLibrary> {
  const [program, ...args] = vitrine('serve', '--port', '0', '--library', library);
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  const printed = once(createInterface(child.stdout), 'line');
  const [line] = (await Promise.race([printed, exited])) as unknown[];
  if (typeof line !== 'string' || !child.pid) throw new Error(`Can't serve ${library}.`);
  const { origin, searchParams } = new URL(line);
  const headers = { Authorization: `Bearer ${searchParams.get('token')}` };
  const { api } = hc<Api>(origin, { headers });
  return {
    pid: child.pid,
    api,
    async find(query, sort = 'name') {
      const response = await succeeded(api.assets.$get({ query: { query, sort } }));
      return new Uint32Array(await response.arrayBuffer());
    },
    async cards(ids) {
      const cards: AssetCard[] = [];
      for (let first = 0; first < ids.length; first += CARDS_AT_ONCE) {
        const json = { ids: [...ids.subarray(first, first + CARDS_AT_ONCE)] };
        cards.push(...(await answer(api.assets.cards.$post({ json }))));
      }
      return cards;
    },
    index: (...folders) => answer(api.scans.$post({ json: { folders } })),
    async [Symbol.asyncDispose]() {
      child.kill();
      await exited;
    },
  };
}
