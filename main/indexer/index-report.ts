import { join } from 'node:path';
import { toFailure } from '../../shared/problem.ts';
import type { IndexReport } from '../../shared/reports.ts';
import { failedAssets } from '../library/backlog.ts';
import { assetCards } from '../library/cards.ts';
import { countQuestions } from '../library/questions.ts';
import { listRoots } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import type { Scan } from './root-scanner.ts';

/** `refused` are the folders that could not be added. */
export function indexReport(
  store: Store,
  scans: Scan[],
  refused: IndexReport['problems'],
): IndexReport {
  const added = scans.flatMap(({ changes }) => changes.added);
  const changed = scans.flatMap(({ changes }) => changes.changed);
  const failed = new Set(failedAssets(store));
  const failedNow = [...added, ...changed].filter((id) => failed.has(id));
  const failures = assetCards(store, failedNow).flatMap(({ path, status, error }) =>
    status === 'failed' && error ? [{ path, error }] : [],
  );
  const unreadable = scans
    .flatMap(({ root, unreadable }) =>
      unreadable.map(({ path, error }) => ({ path: join(root, path), error: toFailure(error) })),
    )
    .filter(({ path }) => !refused.some((problem) => problem.path === path));
  return {
    added: added.length,
    changed: changed.length,
    removed: scans.reduce((sum, { changes }) => sum + changes.removed, 0),
    unchanged: scans.reduce((sum, { changes }) => sum + changes.unchanged, 0),
    failed: failures.length,
    problems: [...refused, ...unreadable, ...failures],
    paused: listRoots(store).flatMap(({ path, paused }) => (paused ? path : [])),
    questions: countQuestions(store),
  };
}
