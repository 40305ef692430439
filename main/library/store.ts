import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Database, { type Statement } from 'better-sqlite3';
import { fold } from '../../shared/fold.ts';
import { once } from '../../shared/once.ts';
import { VitrineError } from '../../shared/problem.ts';
import { ChangeLog } from './change-log.ts';
import { KeptLists, type Recipe } from './kept-lists.ts';
import { DATABASE_FILE } from './location.ts';
import { checkedVersion, migrate, MIGRATIONS } from './migrations.ts';

/** Holds the indexes that searches read, up to about 100,000 assets. */
const PAGE_CACHE_KB = 48_000;

/** The database file itself is corrupt. */
export class DamagedLibrary extends VitrineError {
  constructor(path: string, detail: string) {
    super('damaged', `The library ${path} is damaged: ${detail}.`);
  }
}

/** A connection to a library's database. The files beside this one hold its queries. */
export class Store implements Disposable {
  readonly folder: string;
  /** Called the first time that a query meets corruption. */
  onDamage: () => void = () => {};
  isDamaged = false;
  readonly changes = new ChangeLog();
  private readonly db: Database.Database;
  private readonly statements = new Map<string, Statement>();
  private readonly postponed: [sql: string, ...parameters: unknown[]][] = [];
  private readonly lists = new KeptLists(this.changes);

  /** For the engine, which is the only writer. Creates or migrates the database. */
  static openForWriting(folder: string): Store {
    return new Store(folder, {}, (db) => {
      checkedVersion(db);
      refuseIfForeign(db);
      db.pragma('journal_mode = WAL');
      db.pragma('synchronous = NORMAL');
      db.pragma(`cache_size = -${PAGE_CACHE_KB}`);
      migrate(db);
    });
  }

  /** Gives nothing for a library that an engine must first create or migrate. */
  static openForReading(folder: string): Store | undefined {
    if (!existsSync(join(folder, DATABASE_FILE))) return undefined;
    let version = 0;
    const store = new Store(folder, { readonly: true }, (db) => {
      version = checkedVersion(db);
      refuseIfForeign(db);
    });
    if (version === MIGRATIONS.length) return store;
    store[Symbol.dispose]();
    return undefined;
  }

  private constructor(
    folder: string,
    options: Database.Options,
    prepare: (db: Database.Database) => void,
  ) {
    this.folder = folder;
    this.db = this.guarded(() => new Database(join(folder, DATABASE_FILE), options));
    try {
      this.guarded(() => prepare(this.db));
      if (!this.db.readonly) this.guarded(() => this.changes.follow(this.db));
    } catch (error) {
      this.db.close();
      throw error;
    }
    this.db.function('fold', { deterministic: true }, (text) => fold(String(text)));
  }

  /** Nobody has added a folder, a rule, a preset, a collection or a saved search. */
  get isBlank(): boolean {
    const tables = ['roots', 'shelves', 'texture_folders', 'export_presets'];
    return !tables.some((table) => this.count(`SELECT EXISTS (SELECT 1 FROM ${table})`));
  }

  /** Differs once anything has been written, by this connection or another. */
  get version(): string {
    return `${this.count('SELECT total_changes()')} ${this.count('PRAGMA data_version')}`;
  }

  /** The present, for `changes.since`. */
  get moment(): number {
    return this.changes.now(this.count('PRAGMA data_version'));
  }

  /** It can write, and has written nothing that may yet be rolled back. */
  get isWriterAtRest(): boolean {
    return !this.db.readonly && !this.db.inTransaction;
  }

  /** The list as it is now, with as little work as the changes since it was last asked for allow. */
  kept<Made>(key: string, recipe: Recipe<Made>): Made {
    const isSettled = this.db.readonly || this.isWriterAtRest;
    return isSettled ? this.lists.get(this.moment, key, recipe) : recipe.make();
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.guarded(() =>
      this.statement(sql)
        .pluck(false)
        .all(...parameters),
    ) as Row[];
  }

  get<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.guarded(() =>
      this.statement(sql)
        .pluck(false)
        .get(...parameters),
    ) as Row | undefined;
  }

  /** Each row as an array, which for many rows is much quicker. */
  tuples<Row extends unknown[]>(sql: string, ...parameters: unknown[]): Row[] {
    return this.guarded(() =>
      this.statement(sql)
        .raw(true)
        .all(...parameters),
    ) as Row[];
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.guarded(() =>
      this.statement(sql)
        .pluck(true)
        .all(...parameters),
    ) as Value[];
  }

  /** The one number that the SQL gives, which need not be a count. */
  count(sql: string, ...parameters: unknown[]): number {
    return this.column<number>(sql, ...parameters)[0];
  }

  /** Gives the number of rows changed. */
  run(sql: string, ...parameters: unknown[]): number {
    return this.guarded(() => this.statement(sql).run(...parameters)).changes;
  }

  /**
   * For the text index: within a transaction, these run together at its end. FTS5 writes a segment
   * to the disk whenever a statement with a trigger follows one of its own.
   */
  runLast(sql: string, ...parameters: unknown[]): void {
    if (this.db.inTransaction) this.postponed.push([sql, ...parameters]);
    else this.run(sql, ...parameters);
  }

  transaction<T>(work: () => T): T {
    const [isOutermost, postponedBefore] = [!this.db.inTransaction, this.postponed.length];
    const whole = this.db.transaction(() => {
      const result = work();
      if (isOutermost) for (const statement of this.postponed.splice(0)) this.run(...statement);
      return result;
    });
    try {
      return this.guarded(whole);
    } catch (error) {
      this.postponed.length = postponedBefore;
      throw error;
    }
  }

  /** For what a person typed: it is on the disk, and safe from a power cut, before it is confirmed. */
  durably<T>(work: () => T): T {
    if (this.db.inTransaction) return work();
    this.guarded(() => this.db.pragma('synchronous = FULL'));
    try {
      return this.transaction(work);
    } finally {
      this.db.pragma('synchronous = NORMAL');
    }
  }

  [Symbol.dispose](): void {
    this.db.close();
  }

  private statement(sql: string): Statement {
    return once(this.statements, sql, () => this.db.prepare(sql));
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      const error = explained(cause, join(this.folder, DATABASE_FILE));
      if (error instanceof DamagedLibrary && !this.isDamaged) {
        this.isDamaged = true;
        this.onDamage();
      }
      throw error;
    }
  }
}

/** Other programs have a `library.db` too, and it would be given Vitrine's tables. */
function refuseIfForeign(db: Database.Database): void {
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  // Every format so far has this table, and no other program is likely to. It must keep its name.
  if (tables.length === 0 || tables.includes('reading_details')) return;
  throw new VitrineError(
    'unreadable',
    `${db.name} is another program's database. It was left untouched: choose another folder for the library.`,
  );
}

/** What SQLite says of the disk, in words for a person. Anything else is passed on as it is. */
export function explained(error: unknown, path: string): unknown {
  if (!(error instanceof Database.SqliteError)) return error;
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(error.code)) return new DamagedLibrary(path, error.message);
  if (/^SQLITE_(FULL|IOERR|READONLY)/.test(error.code)) {
    const cause = /FULL|SHMSIZE/.test(error.code) ? 'the disk is full' : error.message;
    return new VitrineError('unwritable', `Can't write the library ${path}: ${cause}.`);
  }
  if (!error.code.startsWith('SQLITE_CANTOPEN')) return error;
  return new VitrineError('unreadable', `Can't open the library ${path}: ${error.message}.`);
}
