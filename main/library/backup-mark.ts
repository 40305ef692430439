// The time of the newest backup that a database has accounted for. As a counter, it needs no change
// of format.
import { counter, setCounter } from './counters.ts';
import type { Store } from './store.ts';

/** Nothing for a new database, or one that only earlier releases have backed up. */
export function backupMark(store: Store): number | undefined {
  return counter(store, 'backups');
}

export function setBackupMark(store: Store, time: number): void {
  setCounter(store, 'backups', time);
}
