// Problems by their cause. Dismissing one is a label, whose key is the cause.
import type { ProblemsReport } from '../../shared/api.ts';
import { CAUSES } from '../../shared/causes.ts';
import type { Dismissal, Search } from '../../shared/requests.ts';
import { counted } from '../../shared/wording.ts';
import { WITH_DISMISSED, withOpenProblem } from './cause-sql.ts';
import { assetsOf, newEdit, type Edit } from './edits.ts';
import { countCommon, has, intersection } from './id-set.ts';
import { labelsOf } from './labels.ts';
import { matchesOf, presentAssets } from './search.ts';
import { selectSet } from './selections.ts';
import type { Store } from './store.ts';

export function countProblems(store: Store, search: Search): ProblemsReport {
  const matches = matchesOf(store, search);
  const count = (sql: string): number => countCommon(matches, selectSet(store, [sql]));
  const groups = CAUSES.map((cause) => ({ cause, assets: count(withOpenProblem(cause)) }));
  return { groups: groups.filter(({ assets }) => assets > 0), dismissed: count(WITH_DISMISSED) };
}

export function dismissalEdit(store: Store, { action, cause, ids }: Dismissal): Edit {
  const edit = newEdit('');
  if (action === 'restore') {
    edit.removed.labels = labelsOf(store, ids).filter(
      ({ kind, key }) => kind === 'dismissed' && key === (cause ?? key),
    );
  } else {
    edit.added.labels = (cause ? [cause] : CAUSES).flatMap((key) => {
      const open = intersection(presentAssets(store), selectSet(store, [withOpenProblem(key)]));
      return [...new Set(ids)]
        .filter((id) => has(open, id))
        .map((asset) => ({ asset, kind: 'dismissed' as const, key, value: key }));
    });
  }
  const verb = action === 'restore' ? 'Restore' : 'Dismiss';
  return { ...edit, title: `${verb} the problems of ${counted(assetsOf(edit).length, 'model')}` };
}
