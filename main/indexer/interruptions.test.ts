import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../engine/engine.fixture.ts';
import { put } from '../files/scratch.fixture.ts';
import { BOX, indexed } from './indexer.fixture.ts';

function databaseOf(library: string) {
  const db = new Database(join(library, 'library.db'));
  onTestFinished(() => void db.close());
  return db;
}

it('reads on by itself once readings can be saved again', async () => {
  const { folder, library, watch, index, statuses } = await indexed({});
  await watch();
  const db = databaseOf(library);
  db.exec("CREATE TRIGGER refuse BEFORE INSERT ON readings BEGIN SELECT raise(ABORT, 'full'); END");
  put(folder, { 'a.cob': BOX });
  await expect(index()).rejects.toThrow();
  // The watcher's news of the file would wake the queue, so it must be over first.
  await sleep(500);
  await expect(index()).rejects.toThrow();
  db.exec('DROP TRIGGER refuse');
  await eventually(statuses).toEqual({ 'a.cob': 'ok' });
});

it('calls no file a problem for having gone offline before it was read', async () => {
  const { library, move, index, cards, overview, statuses } = await indexed({ 'in/a.cob': BOX }, [
    'in',
  ]);
  databaseOf(library).exec("UPDATE readings SET status = 'failed', error_code = 'not-found'");
  expect(await overview()).toMatchObject({ problems: 1, openProblems: 1 });
  move('in', 'away');
  await index();
  expect(await overview()).toMatchObject({ problems: 0, openProblems: 0 });
  expect(await cards('is:failed')).toEqual([]);
  move('away', 'in');
  await index();
  expect(await statuses()).toEqual({ 'in/a.cob': 'ok' });
});
