// The files that models name, and what each reading depends on.
import { join } from 'node:path';
import type { ListedReference } from '../../shared/api.ts';
import type { Cause } from '../../shared/causes.ts';
import type { ReferenceReport } from '../../shared/reports.ts';
import type { NameKeys } from '../textures/texture-names.ts';
import type { Store } from './store.ts';

export interface StoredReference extends NameKeys {
  /** Folded for search. */
  name: string;
  scope: string | null;
  cause: Cause | null;
  /** Without one, it is only watched for. */
  report?: ReferenceReport;
}

/** A file or folder that no scan looks after, as it was. */
export interface PolledFile {
  path: string;
  version: string;
}

export function saveReferences(
  store: Store,
  asset: number,
  references: StoredReference[],
  polled: PolledFile[],
): void {
  references.forEach(({ report, ...row }, position) => {
    // A companion that nobody missed is not listed, though its arrival still matters.
    const isListed = report && !(report.role === 'companion' && report.unused);
    const json = isListed ? JSON.stringify(report) : null;
    store.run(
      `INSERT INTO file_references (asset_id, position, name, key, short_key, scope, path, cause, report)
       VALUES (@asset, @position, @name, @key, @shortKey, @scope, @path, @cause, @report)`,
      { ...row, asset, position, path: report?.path ?? null, report: json },
    );
  });
  for (const { path, version } of polled)
    store.run('INSERT INTO polled_files VALUES (?, ?, ?)', asset, path, version);
}

/** In the order of the ids. */
export function referencesOf(store: Store, ids: number[]): ListedReference[] {
  return select(store, ids, '1');
}

/** Those that a person might want to give another file. */
export function unsettledReferencesOf(store: Store, ids: number[]): ListedReference[] {
  return select(store, ids, '(cause IS NOT NULL OR (refs.path IS NULL AND scope IS NOT NULL))');
}

export function companionsOf(store: Store, asset: number): ReferenceReport[] {
  const sql = `SELECT report FROM file_references
               WHERE asset_id = ? AND report ->> 'role' = 'companion' ORDER BY position`;
  return store.column<string>(sql, asset).map((it) => JSON.parse(it) as ReferenceReport);
}

function select(store: Store, ids: number[], condition: string): ListedReference[] {
  const rows = store.all<{ asset: number; root: string; path: string; report: string }>(
    `SELECT assets.id AS asset, roots.path AS root, assets.path, report
     FROM json_each(?) AS wanted CROSS JOIN file_references AS refs ON asset_id = wanted.value
       JOIN assets ON assets.id = asset_id JOIN roots ON roots.id = root_id
     WHERE present AND report IS NOT NULL AND ${condition} ORDER BY wanted.key, position`,
    JSON.stringify(ids),
  );
  return rows.map(({ asset, root, path, report }) => {
    return { asset, model: join(root, path), ...(JSON.parse(report) as ReferenceReport) };
  });
}

export function polledFiles(store: Store): PolledFile[] {
  return store.all('SELECT DISTINCT path, version FROM polled_files');
}
