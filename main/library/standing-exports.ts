import { join } from 'node:path';
import type { StandingStatus } from '../../shared/export-reports.ts';
import type { StandingRequest } from '../../shared/export-requests.ts';
import type { ExportSettings } from '../../shared/export-settings.ts';
import { relativePath } from '../files/paths.ts';
import { atOrBelow } from './conditions.ts';
import { IS_IN_THE_CLOUD } from './query-sql.ts';
import { rootOfFolder, type RootRow } from './roots.ts';
import type { Store } from './store.ts';

const PROBLEMS_NAMED = 50;
const IS_CURRENT = '(results.revision, results.path) IS (assets.revision, assets.path)';

export interface StandingOrder extends StandingRequest {
  id: number;
}

/** An asset as it is now. Its path is from its root. */
export interface DueAsset {
  id: number;
  path: string;
  revision: number;
}

export interface StandingResult extends DueAsset {
  outcome: 'exported' | 'failed' | 'passed';
  problem?: string;
}

export function listOrders(store: Store): StandingOrder[] {
  const sql = 'SELECT * FROM standing_exports ORDER BY folder, destination';
  return store
    .all<Omit<StandingOrder, 'settings'> & { settings: string }>(sql)
    .map((row) => ({ ...row, settings: JSON.parse(row.settings) as ExportSettings }));
}

/** It takes the place of one between the same two folders. Gives its id. */
export function putOrder(store: Store, { folder, destination, settings }: StandingRequest): number {
  return store.durably(() => {
    const places = [folder, destination];
    store.run('DELETE FROM standing_exports WHERE folder = ? AND destination = ?', ...places);
    const sql = `INSERT INTO standing_exports (folder, destination, settings)
                 VALUES (?, ?, ?) RETURNING id`;
    return store.count(sql, ...places, JSON.stringify(settings));
  });
}

export function deleteOrder(store: Store, id: number): void {
  store.durably(() => store.run('DELETE FROM standing_exports WHERE id = ?', id));
}

/** Those that have been read since they were last exported, in the order in which they came. */
export function dueAssets(store: Store, order: StandingOrder, root: RootRow): DueAsset[] {
  const [assets, values] = assetsOf(order, root);
  const sql = `SELECT assets.id, assets.path, assets.revision FROM ${assets}
               AND NOT needs_reading AND NOT ${IS_CURRENT} ORDER BY assets.id`;
  return store.all(sql, values);
}

/** An export or an asset that has gone meanwhile is passed over. */
export function saveResults(store: Store, order: number, results: StandingResult[]): void {
  const sql = `INSERT OR REPLACE INTO standing_results
               SELECT exports.id, assets.id, ?, ?, ?, ? FROM standing_exports AS exports, assets
               WHERE exports.id = ? AND assets.id = ?`;
  store.transaction(() => {
    for (const { id, path, revision, outcome, problem = null } of results) {
      store.run(sql, path, revision, outcome, problem, order, id);
    }
  });
}

/** Also if every model has changed since. */
export function hasExported(store: Store, order: number): boolean {
  const sql = `SELECT EXISTS (SELECT 1 FROM standing_results WHERE export_id = ? AND outcome = 'exported')`;
  return store.count(sql, order) > 0;
}

export function forgetResults(store: Store, order: number): void {
  store.run('DELETE FROM standing_results WHERE export_id = ?', order);
}

export function describeOrder(store: Store, order: StandingOrder): StandingStatus {
  const root = rootOfFolder(store, order.folder);
  const none = { exported: 0, waiting: 0, failed: 0, warned: 0, leftOut: 0 };
  if (!root) return { ...order, ...none, problems: [], warnings: [] };
  const [assets, values] = assetsOf(order, root);
  const counts = store.all<{ state: string; count: number; noted: number }>(
    `SELECT iif(${IS_CURRENT}, outcome, 'waiting') AS state, count(*) AS count, count(problem) AS noted
     FROM ${assets} GROUP BY 1`,
    values,
  );
  const [exported, waiting, failed, passed] = ['exported', 'waiting', 'failed', 'passed'].map(
    (state) => counts.find((it) => it.state === state) ?? { count: 0, noted: 0 },
  );
  const named = (count: number, condition: string): StandingStatus['problems'] => {
    const sql = `SELECT assets.path, problem FROM ${assets} AND ${IS_CURRENT} AND ${condition}
                 ORDER BY outcome DESC, assets.path LIMIT ${PROBLEMS_NAMED}`;
    const rows = count > 0 ? store.all<{ path: string; problem: string }>(sql, values) : [];
    return rows.map(({ path, problem }) => ({ source: join(root.path, path), message: problem }));
  };
  return {
    ...order,
    exported: exported.count,
    waiting: waiting.count,
    failed: failed.count,
    problems: named(failed.count, "outcome = 'failed'"),
    warned: exported.noted,
    leftOut: passed.noted,
    warnings: named(exported.noted + passed.noted, "outcome != 'failed' AND problem IS NOT NULL"),
  };
}

/** SQL from the tables to the condition. What is only in the cloud is never fetched unasked. */
function assetsOf({ id, folder }: StandingOrder, root: RootRow): [string, object] {
  const path = relativePath(root.path, folder);
  const sql = `assets LEFT JOIN standing_results AS results ON export_id = @id AND asset_id = assets.id
    WHERE root_id = @root AND present AND NOT ${IS_IN_THE_CLOUD} AND ${atOrBelow(path, 'assets.path')}`;
  return [sql, { id, root: root.id, path }];
}
