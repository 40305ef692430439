import { setFlagsFromString } from 'node:v8';
import { VitrineError } from '../../shared/problem.ts';
import { Batches } from '../api/batches.ts';
import { EventHub } from '../api/events.ts';
import { failureResponse } from '../api/failure-response.ts';
import { socketRoutes } from '../api/shell-routes.ts';
import { StandingExports } from '../export/batch/standing.ts';
import { Indexer } from '../indexer/indexer.ts';
import { Backups } from '../library/backups.ts';
import { History } from '../library/history.ts';
import { PictureCache } from '../library/picture-cache.ts';
import { markDamaged, needsRepair, openLibrary } from '../library/recovery.ts';
import { DamagedLibrary } from '../library/store.ts';
import type { JobRunner } from '../workers/job.ts';
import { WorkerPool } from '../workers/pool.ts';
import { newAddress, publishAddress, withdrawAddress } from './address.ts';
import { WORKER_FILE } from './entry-points.ts';
import { listen } from './listen.ts';
import { tryLock } from './lock.ts';
import { closeToOthers, makePrivateFolder } from './privacy.ts';
import { bearerToken, isToken } from './token.ts';

export interface Engine {
  stop(): Promise<void>;
  /** An engine stops by itself when it finds its database corrupt, so that the next can mend it. */
  stopped: Promise<void>;
}

export type Workers = JobRunner & AsyncDisposable;

/** Runs a library's engine in this process. Gives nothing if another process runs it already. */
export async function startEngine(
  library: string,
  startWorkers = (): Workers => new WorkerPool({ workerFile: WORKER_FILE }),
): Promise<Engine | undefined> {
  makePrivateFolder(library);
  const lock = tryLock(library);
  if (!lock) return undefined;
  // A large scan would grow V8's young generation to 130 MB and the old one to four times what is
  // live, and be no quicker for it.
  setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=50');

  // Everything stops in the reverse of this order, also when starting fails halfway.
  const parts = new AsyncDisposableStack();
  const { promise: stopped, resolve } = Promise.withResolvers<void>();
  parts.defer(resolve);
  parts.use(lock);
  const stop = (): Promise<void> => parts.disposeAsync().then(() => stopped);
  try {
    await assemble(library, startWorkers, parts, () => void stop());
  } catch (error) {
    await stop();
    // The damage has been noted, so the next start mends it.
    if (error instanceof DamagedLibrary) return undefined;
    throw error;
  }
  return { stop, stopped };
}

async function assemble(
  library: string,
  startWorkers: () => Workers,
  parts: AsyncDisposableStack,
  stop: () => void,
): Promise<void> {
  withdrawAddress(library);
  const { store, repair } = openLibrary(library);
  parts.use(store);
  if (repair) console.error(repair);
  let isServing = false;
  store.onDamage = () => {
    markDamaged(library);
    // Its clients lose their connection before any gets an error, and ask the next engine.
    if (isServing) stop();
  };

  const backups = parts.use(new Backups(store));
  const cache = parts.use(new PictureCache(library));
  const runner = parts.use(startWorkers());
  const events = parts.use(new EventHub());
  events.subscribe(({ type }) => type === 'library' && backups.saveSoon());
  const history = new History(store);
  const indexer = parts.use(
    new Indexer({
      store,
      cache,
      runner,
      emit: (event) => events.emit(event),
      onSuccessions: (successions) => history.follow(successions),
    }),
  );
  const batches = parts.use(new Batches(runner, events, library));
  const standing = parts.use(
    new StandingExports(store, runner, () => events.emit({ type: 'standing' })),
  );
  events.subscribe(({ type }) => type === 'library' && standing.runSoon());
  const api = socketRoutes({ store, cache, runner, events, history, indexer, batches, standing });

  closeToOthers(library);
  const address = newAddress(library);
  const refusal = new VitrineError('unauthorised', "The request lacks the engine's token.");
  parts.defer(() => withdrawAddress(library));
  parts.use(
    await listen({ path: address.socket }, (request) => {
      if (!isToken(bearerToken(request), address.token)) return failureResponse(refusal);
      if (!needsRepair(library)) return indexer.courtesy.during(() => api.fetch(request));
      stop();
      return failureResponse(new VitrineError('engine-unavailable', 'The library needs repair.'));
    }),
  );
  publishAddress(library, address);
  isServing = true;
}
