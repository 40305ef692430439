import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Database, { type Statement } from 'better-sqlite3';

const CACHE_FILE = 'cache.db';

/** Thumbnails and decoded images, keyed by content. The file can be deleted at any time. */
export class PictureCache implements Disposable {
  private readonly db: Database.Database;
  private readonly select: Statement<[string], Buffer>;
  private readonly insert: Statement<[string, Uint8Array]>;

  constructor(folder: string) {
    const path = join(folder, CACHE_FILE);
    try {
      this.db = open(path);
    } catch {
      for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
      this.db = open(path);
    }
    this.select = this.db
      .prepare<[string], Buffer>('SELECT bytes FROM pictures WHERE key = ?')
      .pluck();
    this.insert = this.db.prepare('INSERT OR IGNORE INTO pictures (key, bytes) VALUES (?, ?)');
  }

  get isEmpty(): boolean {
    return this.db.prepare('SELECT 1 FROM pictures LIMIT 1').get() === undefined;
  }

  get(key: string): Buffer | undefined {
    return this.select.get(key);
  }

  put(pictures: { key: string; bytes: Uint8Array }[]): void {
    this.db.transaction(() => pictures.forEach(({ key, bytes }) => this.insert.run(key, bytes)))();
  }

  /** Drops every picture whose key, up to any slash, is not among these. */
  keepOnly(keys: string[]): void {
    const stem = "substr(key, 1, instr(key || '/', '/') - 1)";
    this.db
      .prepare(`DELETE FROM pictures WHERE ${stem} NOT IN (SELECT value FROM json_each(?))`)
      .run(JSON.stringify(keys));
  }

  [Symbol.dispose](): void {
    this.db.close();
  }
}

function open(path: string): Database.Database {
  const db = new Database(path);
  try {
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = NORMAL');
    db.exec(
      'CREATE TABLE IF NOT EXISTS pictures (key TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT',
    );
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
