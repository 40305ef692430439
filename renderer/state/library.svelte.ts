import { answer } from '../../shared/answer.ts';
import type { IndexProgress, Overview } from '../../shared/api.ts';
import { toFailure } from '../../shared/problem.ts';
import { api } from '../engine/api.ts';
import { coalesce } from './coalesce.ts';

class LibraryState {
  overview = $state.raw<Overview>();
  progress = $state.raw<IndexProgress>({ scanning: false, done: 0, total: 0 });
  /** Why the engine doesn't answer. */
  failure = $state<string>();
  /** `restarted` lasts until the person has taken note. */
  engine = $state<'running' | 'stopped' | 'restarted'>('running');
  readonly isIndexing = $derived(this.progress.scanning || this.progress.total > 0);
  /** Changes when a folder goes or returns, which changes the status of all that it holds. */
  readonly offlineRoots = $derived(
    this.overview?.roots.flatMap((it) => (it.state === 'online' ? [] : it.id)).join() ?? '',
  );

  readonly refresh = coalesce(async () => {
    try {
      this.overview = await answer(api.overview.$get());
      this.failure = undefined;
    } catch (error) {
      this.failure = toFailure(error).message;
    }
  });
}

export const library = new LibraryState();
