import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { errorCode, writeError } from '../files/file-errors.ts';

/**
 * Makes this process the library's one engine, unless another is. SQLite's lock is the operating
 * system's, so it is let go however the process ends and can never be stale.
 */
export function tryLock(folder: string): Disposable | undefined {
  const path = join(folder, 'engine.lock');
  let db: Database.Database | undefined;
  try {
    db = new Database(path, { timeout: 0 });
    db.pragma('journal_mode = MEMORY');
    db.exec('BEGIN EXCLUSIVE');
    return { [Symbol.dispose]: () => void db?.close() };
  } catch (error) {
    db?.close();
    if (errorCode(error) === 'SQLITE_BUSY') return undefined;
    if (!/^SQLITE_(NOTADB|CORRUPT)/.test(errorCode(error) ?? '')) throw writeError(path, error);
    // Nothing is ever stored in it, and it could be read, so nobody holds it.
    truncateSync(path);
    return tryLock(folder);
  }
}
