import { mkdirSync } from 'node:fs';
import { VitrineError } from '../../shared/problem.ts';
import { createApi } from '../api/app.ts';
import { Batches } from '../api/batches.ts';
import { EventHub } from '../api/events.ts';
import { failureResponse } from '../api/failure-response.ts';
import { writeError } from '../files/file-errors.ts';
import { Indexer } from '../indexer/indexer.ts';
import { PictureCache } from '../library/picture-cache.ts';
import { Store } from '../library/store.ts';
import { WorkerPool } from '../workers/pool.ts';
import { isToken, newAddress, publishAddress, withdrawAddress } from './address.ts';
import { WORKER_FILE } from './entry-points.ts';
import { listen } from './listen.ts';
import { tryLock } from './lock.ts';

/** Runs a library's engine in this process. Gives nothing if another process runs it already. */
export async function startEngine(
  library: string,
  workerFile = WORKER_FILE,
): Promise<AsyncDisposable | undefined> {
  try {
    mkdirSync(library, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw writeError(library, error);
  }
  const lock = tryLock(library);
  if (!lock) return undefined;

  // Everything stops in the reverse of this order, also when starting fails halfway.
  await using parts = new AsyncDisposableStack();
  parts.use(lock);
  withdrawAddress(library);
  const store = parts.use(Store.openForWriting(library));
  const cache = parts.use(new PictureCache(library));
  const runner = parts.use(new WorkerPool({ workerFile }));
  const events = parts.use(new EventHub());
  const indexer = parts.use(
    new Indexer({ store, cache, runner, emit: (event) => events.emit(event) }),
  );
  const batches = parts.use(new Batches(runner, events));
  const api = createApi({ store, cache, runner, events, indexer, batches });

  const address = newAddress();
  parts.use(
    await listen({ path: address.socket }, (request) =>
      isToken(request.headers.get('Authorization')?.replace(/^Bearer /, ''), address.token)
        ? api.fetch(request)
        : failureResponse(
            new VitrineError('unauthorised', "The request lacks the engine's token."),
          ),
    ),
  );
  publishAddress(library, address);
  parts.defer(() => withdrawAddress(library));
  return parts.move();
}
