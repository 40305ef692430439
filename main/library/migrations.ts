import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { VitrineError } from '../../shared/problem.ts';

/** The bundler puts them in. A worker that runs from source has no bundler, and reads them. */
const FILES = import.meta.env
  ? import.meta.glob<string>('../../migrations/*.sql', {
      query: '?raw',
      import: 'default',
      eager: true,
    })
  : filesIn(join(import.meta.dirname, '../../migrations'));

/** The first takes an empty database to format version 1, and so on. */
export const MIGRATIONS = Object.keys(FILES)
  .sort()
  .map((name) => FILES[name]);

/** The library's format version. One from a later release is refused before anything is written. */
export function checkedVersion(db: Database, migrations = MIGRATIONS): number {
  const version = db.pragma('user_version', { simple: true }) as number;
  if (version <= migrations.length) return version;
  throw new VitrineError(
    'newer-library',
    `The library ${db.name} was saved by a later Vitrine (format ${version}; this one reads up ` +
      `to ${migrations.length}). It was left untouched: update Vitrine to open it.`,
  );
}

/** Forward only, one transaction each, after a backup beside the database. */
export function migrate(db: Database, migrations = MIGRATIONS): void {
  const from = checkedVersion(db, migrations);
  if (from > 0 && from < migrations.length) {
    const backup = `${db.name}.format-${from}.bak`;
    rmSync(backup, { force: true });
    db.prepare('VACUUM INTO ?').run(backup);
  }
  // With them on, rebuilding a table would delete every row that refers to it.
  db.pragma('foreign_keys = OFF');
  for (let version = from + 1; version <= migrations.length; version++) {
    db.transaction(() => {
      db.exec(migrations[version - 1]);
      db.pragma(`user_version = ${version}`);
    })();
  }
  db.pragma('foreign_keys = ON');
}

function filesIn(folder: string): Record<string, string> {
  const names = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}
