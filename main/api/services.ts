import type { StandingExports } from '../export/batch/standing.ts';
import type { Indexer } from '../indexer/indexer.ts';
import type { History } from '../library/history.ts';
import type { PictureCache } from '../library/picture-cache.ts';
import type { Store } from '../library/store.ts';
import type { JobRunner } from '../workers/job.ts';
import type { Batches } from './batches.ts';
import type { EventHub } from './events.ts';

/** What the routes work with. */
export interface Services {
  store: Store;
  cache: PictureCache;
  runner: JobRunner;
  history: History;
  indexer: Indexer;
  batches: Batches;
  standing: StandingExports;
  events: EventHub;
}
