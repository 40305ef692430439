import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { AMONG } from './conditions.ts';
import { DamagedLibrary, explained } from './store.ts';

export const CACHE_FILE = 'cache.db';

/** Thumbnails and decoded images, keyed by content. The file can be deleted at any time. */
export class PictureCache implements Disposable {
  /** Called when the cache was found corrupt, and has been started afresh. */
  onEmptied: () => void = () => {};
  private readonly path: string;
  private db: Database.Database | undefined;

  constructor(folder: string) {
    this.path = join(folder, CACHE_FILE);
  }

  get isEmpty(): boolean {
    return this.use((db) => db.prepare('SELECT 1 FROM pictures LIMIT 1').get() === undefined);
  }

  get(key: string): Buffer | undefined {
    const sql = 'SELECT bytes FROM pictures WHERE key = ?';
    return this.use((db) => db.prepare<[string], Buffer>(sql).pluck().get(key));
  }

  put(pictures: { key: string; bytes: Uint8Array }[]): void {
    this.use((db) => {
      const insert = db.prepare('INSERT OR IGNORE INTO pictures (key, bytes) VALUES (?, ?)');
      db.transaction(() => pictures.forEach(({ key, bytes }) => insert.run(key, bytes)))();
    });
  }

  /** Drops every picture whose key, up to any slash, is not among these. */
  keepOnly(keys: string[]): void {
    const stem = "substr(key, 1, instr(key || '/', '/') - 1)";
    const sql = `DELETE FROM pictures WHERE ${stem} NOT ${AMONG}`;
    this.use((db) => db.prepare(sql).run(JSON.stringify(keys)));
  }

  [Symbol.dispose](): void {
    this.db?.close();
  }

  private use<T>(work: (db: Database.Database) => T, mayStartAfresh = true): T {
    try {
      return work((this.db ??= open(this.path)));
    } catch (cause) {
      const error = explained(cause, this.path);
      if (!(error instanceof DamagedLibrary && mayStartAfresh)) throw error;
      this.db?.close();
      this.db = undefined;
      for (const suffix of ['', '-wal', '-shm']) rmSync(this.path + suffix, { force: true });
      this.onEmptied();
      return this.use(work, false);
    }
  }
}

function open(path: string): Database.Database {
  const db = new Database(path);
  try {
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = NORMAL');
    // A picture is seldom asked for twice, since the window keeps it.
    db.pragma('cache_size = -4000');
    db.exec(
      'CREATE TABLE IF NOT EXISTS pictures (key TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT',
    );
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
