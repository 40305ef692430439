import { expect, onTestFinished } from 'vitest';
import { answer, succeeded } from '../../shared/answer.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { WorkerPool } from '../workers/pool.ts';
import { clientOf } from './client.ts';
import { startEngine } from './engine.ts';
import { EngineLink } from './link.ts';
import { borrowWorkers } from './workers.fixture.ts';

/** Waits for what comes by itself, however busy the machine is. */
export function eventually<T>(look: () => T) {
  return expect.poll(look, { timeout: 45_000, interval: 50 });
}

export async function bytesOf(request: Promise<Response>): Promise<Buffer> {
  return Buffer.from(await (await succeeded(request)).arrayBuffer());
}

/** A real engine with real workers, reached through its socket, until the test ends. */
export function engineOn(library = scratch(), workerFile?: string) {
  let keepsWorkers = false;
  const startWorkers = () =>
    workerFile ? new WorkerPool({ workerFile }) : borrowWorkers(() => keepsWorkers);
  const link = new EngineLink(library, (folder) => startEngine(folder, startWorkers));
  const closeKeepingWorkers = () => {
    keepsWorkers = true;
    return link.close();
  };
  onTestFinished(closeKeepingWorkers);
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
    /** Leaves them to the next engine, which `link.close()` does not. */
    closeKeepingWorkers,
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
