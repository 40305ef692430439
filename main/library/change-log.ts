import type { Database } from 'better-sqlite3';

/**
 * An asset's text, chunk types, references and images are only ever written along with a row of
 * one of these, so they need no watching of their own.
 */
const WATCHED = { assets: 'id', readings: 'asset_id', labels: 'asset_id' };
const ROWS_OF = { INSERT: ['new'], UPDATE: ['old', 'new'], DELETE: ['old'] };

/** They are temporary, and so belong to one connection and not to the library's format. */
const TRIGGERS = [
  ...Object.entries(WATCHED).flatMap(([table, id]) =>
    Object.entries(ROWS_OF).map(
      ([event, rows]) => `CREATE TEMP TRIGGER log_${event}_${table} AFTER ${event} ON ${table}
        BEGIN SELECT ${rows.map((row) => `asset_changed(${row}.${id})`).join()}; END`,
    ),
  ),
  `CREATE TEMP TRIGGER log_root AFTER UPDATE ON roots
   WHEN (old.path, old.state) IS NOT (new.path, new.state) BEGIN SELECT all_changed(); END`,
];

/**
 * Which assets have been written to since some moment, so that what was worked out then can be
 * mended and need not be made again. A write that was rolled back counts too.
 */
export class ChangeLog {
  private clock = 0;
  /** By id. */
  private changedAt = new Uint32Array();
  private allChangedAt = 0;
  private dataVersion: number | undefined;

  /** For a connection that writes. */
  follow(db: Database): void {
    db.function('asset_changed', (id: number) => this.note(id));
    db.function('all_changed', () => this.noteAll());
    db.exec(TRIGGERS.join(';'));
  }

  /** The present moment. Of another connection's writes, SQLite tells only that there were some. */
  now(dataVersion: number): number {
    if (dataVersion !== this.dataVersion) this.noteAll();
    this.dataVersion = dataVersion;
    return this.clock;
  }

  /** Up to the latest call of `now`. Gives nothing when any asset may have changed. */
  since(moment: number): number[] | undefined {
    if (moment < this.allChangedAt) return undefined;
    const { changedAt } = this;
    const ids: number[] = [];
    if (moment === this.clock) return ids;
    for (let id = 0; id < changedAt.length; id++) if (changedAt[id] > moment) ids.push(id);
    return ids;
  }

  private note(id: number): void {
    if (id >= this.changedAt.length) {
      const longer = new Uint32Array(Math.ceil(id * 1.25) + 1);
      longer.set(this.changedAt);
      this.changedAt = longer;
    }
    this.changedAt[id] = ++this.clock;
  }

  private noteAll(): void {
    this.allChangedAt = ++this.clock;
  }
}
