import type { SharedLabels } from '../../shared/api.ts';
import { FIELD_LABELS } from '../../shared/choices.ts';
import { AMONG } from './conditions.ts';
import type { LabelKind } from './labels.ts';
import type { Store } from './store.ts';

export function sharedLabels(store: Store, ids: number[]): SharedLabels {
  const total = new Set(ids).size;
  const rows = store.all<{ kind: LabelKind; name: string; assets: number; variants: number }>(
    `SELECT kind, min(value) AS name, count(*) AS assets, count(DISTINCT value) AS variants
     FROM labels WHERE asset_id ${AMONG}
     GROUP BY kind, key ORDER BY kind, key`,
    JSON.stringify(ids),
  );
  const named = (wanted: LabelKind): SharedLabels['tags'] =>
    rows.filter(({ kind }) => kind === wanted).map(({ name, assets }) => ({ name, assets }));
  return {
    assets: total,
    tags: named('tag'),
    collections: named('collection'),
    mixed: FIELD_LABELS.filter((field) =>
      rows.some(({ kind, assets, variants }) => kind === field && (assets < total || variants > 1)),
    ),
  };
}
