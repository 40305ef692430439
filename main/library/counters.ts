// SQLite's own table of counters, which is rolled back with the rest.
import type { Store } from './store.ts';

type Counter = 'assets' | 'backups';

export function counter(store: Store, name: Counter): number | undefined {
  return store.column<number>('SELECT seq FROM sqlite_sequence WHERE name = ?', name)[0];
}

export function setCounter(store: Store, name: Counter, value: number): void {
  store.transaction(() => {
    store.run('DELETE FROM sqlite_sequence WHERE name = ?', name);
    store.run('INSERT INTO sqlite_sequence VALUES (?, CAST(? AS INTEGER))', name, value);
  });
}
