import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { namesIn, scratch } from '../files/scratch.fixture.ts';
import { migrate, MIGRATIONS } from './migrations.ts';
import { Store } from './store.ts';

const FIRST = "CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('typed')";
const SECOND = 'ALTER TABLE notes ADD COLUMN stars INTEGER DEFAULT 3';

function open(folder: string, name = 'library.db'): Database.Database {
  const db = new Database(join(folder, name));
  onTestFinished(() => void db.close());
  return db;
}

function contentsOf(db: Database.Database) {
  return [db.pragma('user_version', { simple: true }), db.prepare('SELECT * FROM notes').all()];
}

it('makes no backup of a library that is new or up to date', () => {
  const folder = scratch();
  const db = open(folder);
  migrate(db, [FIRST, SECOND]);
  migrate(db, [FIRST, SECOND]);
  expect(contentsOf(db)).toEqual([2, [{ text: 'typed', stars: 3 }]]);
  expect(namesIn(folder)).toEqual(['library.db']);
});

it('backs a library up before it migrates it', () => {
  const folder = scratch();
  const db = open(folder);
  db.pragma('journal_mode = WAL');
  migrate(db, [FIRST]);
  migrate(db, [FIRST, SECOND]);
  expect(contentsOf(db)).toEqual([2, [{ text: 'typed', stars: 3 }]]);
  expect(contentsOf(open(folder, 'library.db.format-1.bak'))).toEqual([1, [{ text: 'typed' }]]);
});

it('rolls back the whole of a migration that fails, and can try again', () => {
  const db = open(scratch());
  migrate(db, [FIRST]);
  expect(() => migrate(db, [FIRST, 'DELETE FROM notes; DROP TABLE absent'])).toThrow('absent');
  expect(contentsOf(db)).toEqual([1, [{ text: 'typed' }]]);
  migrate(db, [FIRST, SECOND]);
  expect(contentsOf(db)[0]).toBe(2);
});

it('lets a migration rebuild a table without losing the rows that refer to it', () => {
  const db = open(scratch());
  const first = `CREATE TABLE owners (id INTEGER PRIMARY KEY); INSERT INTO owners VALUES (1);
    CREATE TABLE notes (owner REFERENCES owners ON DELETE CASCADE); INSERT INTO notes VALUES (1)`;
  const rebuild = `CREATE TABLE next (id INTEGER PRIMARY KEY); INSERT INTO next SELECT * FROM owners;
    DROP TABLE owners; ALTER TABLE next RENAME TO owners`;
  migrate(db, [first, rebuild]);
  expect(contentsOf(db)).toEqual([2, [{ owner: 1 }]]);
});

it.each(['openForWriting', 'openForReading'] as const)(
  '%s leaves a newer library untouched',
  (way) => {
    const folder = scratch();
    open(folder).exec(`${FIRST}; PRAGMA user_version = 9999`).close();
    const before = readFileSync(join(folder, 'library.db'));
    expect(() => Store[way](folder)).toThrow(expect.objectContaining({ code: 'newer-library' }));
    expect(readFileSync(join(folder, 'library.db')).equals(before)).toBe(true);
    expect(namesIn(folder)).toEqual(['library.db']);
  },
);

it.each([0, 3, MIGRATIONS.length])(
  "leaves another program's database of version %i untouched",
  (version) => {
    const folder = scratch();
    open(folder).exec(`${FIRST}; PRAGMA user_version = ${version}`).close();
    const before = readFileSync(join(folder, 'library.db'));
    expect(() => Store.openForWriting(folder)).toThrow("another program's database");
    expect(() => Store.openForReading(folder)).toThrow("another program's database");
    expect(readFileSync(join(folder, 'library.db')).equals(before)).toBe(true);
    expect(namesIn(folder)).toEqual(['library.db']);
  },
);

it('names a library that is no database, and does not replace it', () => {
  const folder = scratch({ 'library.db': 'x'.repeat(5000) });
  expect(() => Store.openForWriting(folder)).toThrow(`${folder}/library.db is damaged`);
  expect(readFileSync(join(folder, 'library.db'), 'utf8')).toBe('x'.repeat(5000));
});
