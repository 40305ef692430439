import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { answer, succeeded } from '../../shared/answer.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { clientOf } from './client.ts';
import { startEngine } from './engine.ts';
import { EngineLink } from './link.ts';

export const WORKER_SOURCE = join(import.meta.dirname, 'worker.ts');

/** Waits for what comes by itself, however busy the machine is. */
export function eventually<T>(look: () => T) {
  return expect.poll(look, { timeout: 45_000, interval: 50 });
}

export async function bytesOf(request: Promise<Response>): Promise<Buffer> {
  return Buffer.from(await (await succeeded(request)).arrayBuffer());
}

/** A real engine with real workers, reached through its socket, until the test ends. */
export function engineOn(library = scratch(), workerFile = WORKER_SOURCE) {
  const link = new EngineLink(library, (folder) => startEngine(folder, workerFile));
  onTestFinished(() => link.close());
  const api = clientOf(link);

  const cards = async (query = '') => {
    const bytes = await bytesOf(api.assets.$get({ query: { query } }));
    const ids = [...new Uint32Array(Uint8Array.from(bytes).buffer)];
    return answer(api.assets.cards.$post({ json: { ids } }));
  };
  return {
    library,
    link,
    api,
    cards,
    index: (...folders: string[]) => answer(api.scans.$post({ json: { folders } })),
    overview: () => answer(api.overview.$get()),
    tag: (tag: string, ...paths: string[]) =>
      answer(
        api.labels.$post({ json: { change: { action: 'add', kind: 'tag', name: tag }, paths } }),
      ),
    thumbnail: (key: string) => bytesOf(api.thumbnails[':key'].$get({ param: { key } })),
    /** The status of every asset, by its path from the folder. */
    async statuses(folder: string) {
      const all = await cards();
      return Object.fromEntries(all.map((it) => [it.path.slice(folder.length + 1), it.status]));
    },
  };
}
