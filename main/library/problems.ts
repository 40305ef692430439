// Problems by their cause. Dismissing one is a label, whose key is the cause.
import type { ProblemsReport } from '../../shared/api.ts';
import { CAUSES } from '../../shared/causes.ts';
import type { Dismissal, Search } from '../../shared/requests.ts';
import { counted } from '../../shared/wording.ts';
import { HAS_DISMISSED, isOpenProblem } from './cause-sql.ts';
import { assetsOf, newEdit, type Edit } from './edits.ts';
import { labelsOf } from './labels.ts';
import { conditionOf, LISTED_ASSETS } from './search.ts';
import type { Store } from './store.ts';

export function countProblems(store: Store, search: Search): ProblemsReport {
  const [condition, values] = conditionOf(search);
  const sums = [...CAUSES.map(isOpenProblem), HAS_DISMISSED].map((it) => `total(${it} IS TRUE)`);
  const [json] = store.column<string>(
    `SELECT json_array(${sums.join(', ')}) FROM ${LISTED_ASSETS} WHERE ${condition}`,
    ...values,
  );
  const counts = JSON.parse(json) as number[];
  const groups = CAUSES.map((cause, index) => ({ cause, assets: counts[index] }));
  return { groups: groups.filter(({ assets }) => assets > 0), dismissed: counts[CAUSES.length] };
}

export function dismissalEdit(store: Store, { action, cause, ids }: Dismissal): Edit {
  const edit = newEdit('');
  if (action === 'restore') {
    edit.removed.labels = labelsOf(store, ids).filter(
      ({ kind, key }) => kind === 'dismissed' && key === (cause ?? key),
    );
  } else {
    edit.added.labels = (cause ? [cause] : CAUSES).flatMap((key) => {
      const sql = `SELECT assets.id FROM ${LISTED_ASSETS}
                   WHERE assets.id IN (SELECT value FROM json_each(?)) AND ${isOpenProblem(key)}`;
      return store
        .column<number>(sql, JSON.stringify(ids))
        .map((asset) => ({ asset, kind: 'dismissed' as const, key, value: key }));
    });
  }
  const verb = action === 'restore' ? 'Restore' : 'Dismiss';
  return { ...edit, title: `${verb} the problems of ${counted(assetsOf(edit).length, 'model')}` };
}
