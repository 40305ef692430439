import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Database, { type Statement } from 'better-sqlite3';
import { fold } from '../../shared/fold.ts';
import { VitrineError } from '../../shared/problem.ts';
import { checkedVersion, migrate, MIGRATIONS } from './migrations.ts';

export const DATABASE_FILE = 'library.db';
const MOST_KEPT_STATEMENTS = 256;

/** A connection to a library's database. The files beside this one hold its queries. */
export class Store implements Disposable {
  readonly folder: string;
  private readonly db: Database.Database;
  private readonly statements = new Map<string, Statement>();

  /** For the engine, which is the only writer. Creates or migrates the database. */
  static openForWriting(folder: string): Store {
    return new Store(folder, {}, (db) => {
      checkedVersion(db);
      db.pragma('journal_mode = WAL');
      db.pragma('synchronous = NORMAL');
      migrate(db);
    });
  }

  /** Gives nothing for a library that an engine must first create or migrate. */
  static openForReading(folder: string): Store | undefined {
    if (!existsSync(join(folder, DATABASE_FILE))) return undefined;
    let version = 0;
    const store = new Store(folder, { readonly: true }, (db) => (version = checkedVersion(db)));
    if (version === MIGRATIONS.length) return store;
    store[Symbol.dispose]();
    return undefined;
  }

  private constructor(
    folder: string,
    options: Database.Options,
    prepare: (db: Database.Database) => void,
  ) {
    const path = join(folder, DATABASE_FILE);
    let db: Database.Database | undefined;
    try {
      db = new Database(path, options);
      prepare(db);
    } catch (error) {
      db?.close();
      if (!(error instanceof Database.SqliteError)) throw error;
      throw new VitrineError('unreadable', `Can't open the library ${path}: ${error.message}.`);
    }
    db.function('fold', { deterministic: true }, (text) => fold(String(text)));
    this.folder = folder;
    this.db = db;
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.statement(sql)
      .pluck(false)
      .all(...parameters) as Row[];
  }

  get<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.statement(sql)
      .pluck(false)
      .get(...parameters) as Row | undefined;
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.statement(sql)
      .pluck(true)
      .all(...parameters) as Value[];
  }

  count(sql: string, ...parameters: unknown[]): number {
    return this.column<number>(sql, ...parameters)[0];
  }

  /** Gives the number of rows changed. */
  run(sql: string, ...parameters: unknown[]): number {
    return this.statement(sql).run(...parameters).changes;
  }

  transaction<T>(work: () => T): T {
    return this.db.transaction(work)();
  }

  [Symbol.dispose](): void {
    this.db.close();
  }

  private statement(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) {
      // Each search is SQL of its own, so the kept ones would otherwise grow without end.
      if (this.statements.size >= MOST_KEPT_STATEMENTS) this.statements.clear();
      statement = this.db.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }
}

/** SQL for a path that is `@path` or below it. '0' follows '/', so the path's index serves. */
export function atOrBelow(path: string, column = 'path'): string {
  if (path === '') return "@path = ''";
  return `(${column} >= @path AND ${column} < @path || '0' AND (${column} = @path OR ${column} > @path || '/'))`;
}
