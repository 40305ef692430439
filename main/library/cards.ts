import { basename, join, posix } from 'node:path';
import type { AssetCard, AssetDetails, ImageCard } from '../../shared/api.ts';
import { once } from '../../shared/once.ts';
import { VitrineError, type ErrorCode, type Failure } from '../../shared/problem.ts';
import { AMONG } from './conditions.ts';
import { countWith, duplicatesOf } from './duplicates.ts';
import { labellingsOf, labelsOf, toLabelling } from './labels.ts';
import { orientationOf } from './orientations.ts';
import { IS_IN_THE_CLOUD, STATUS } from './query-sql.ts';
import { summaryOf } from './readings.ts';
import { companionsOf } from './references.ts';
import type { Store } from './store.ts';

type Stored =
  | 'id'
  | 'path'
  | 'format'
  | 'status'
  | 'size'
  | 'modified'
  | 'triangles'
  | 'missingTextures'
  | 'thumbnail'
  | 'revision';

interface CardRow extends Pick<AssetCard, Stored> {
  root: string;
  inTheCloud: number;
  damaged: number | null;
  animations: number | null;
  hash: string | null;
  shape: number | null;
  /** Most have none, and then their hash and shape need not be counted. */
  hasDuplicate: number;
  errorCode: ErrorCode | null;
  errorMessage: string;
}

const NOT_DOWNLOADED: Failure = {
  code: 'placeholder',
  message: 'The file is only in the cloud. It is not downloaded until you ask.',
};

/** In the order asked for, without those that are gone. */
export function assetCards(store: Store, ids: number[]): AssetCard[] {
  const rows = store.all<CardRow>(
    `SELECT assets.id, assets.path, roots.path AS root, format, size, modified, ${STATUS} AS status,
       coalesce(triangles, 0) AS triangles, coalesce(missing_textures, 0) AS missingTextures,
       coalesce(readings.revision, 0) AS revision, thumbnail, damaged, animations,
       ${IS_IN_THE_CLOUD} AS inTheCloud, iif(size > 0, content_hash, NULL) AS hash, shape_id AS shape,
       shares_hash OR shares_shape AS hasDuplicate,
       error_code AS errorCode, error_message AS errorMessage
     FROM json_each(?) AS wanted CROSS JOIN assets ON assets.id = wanted.value
       JOIN roots ON roots.id = root_id LEFT JOIN readings ON readings.asset_id = assets.id
     WHERE present ORDER BY wanted.key`,
    JSON.stringify(ids),
  );
  const labellings = labellingsOf(store, ids);
  const counts = new Map<string | number, number>();
  const othersWith = (
    column: 'content_hash' | 'shape_id',
    value: string | number | null,
  ): number =>
    value === null ? 0 : once(counts, value, () => countWith(store, column, value)) - 1;

  return rows.map(
    ({
      root,
      inTheCloud,
      animations,
      hash,
      shape,
      hasDuplicate,
      errorCode,
      errorMessage,
      ...row
    }) => {
      const identical = hasDuplicate ? othersWith('content_hash', hash) : 0;
      const unread = inTheCloud && row.revision === 0 ? NOT_DOWNLOADED : undefined;
      return {
        ...row,
        name: posix.basename(row.path),
        path: join(root, row.path),
        tags: labellings.get(row.id)?.tags ?? [],
        rating: labellings.get(row.id)?.rating ?? 0,
        placeholder: Boolean(inTheCloud),
        identical,
        sameGeometry: hasDuplicate ? Math.max(0, othersWith('shape_id', shape) - identical) : 0,
        likeness: shape ?? hash,
        damaged: Boolean(row.damaged),
        animated: Boolean(animations),
        error: errorCode ? { code: errorCode, message: errorMessage } : unread,
      };
    },
  );
}

export function assetCard(store: Store, id: number): AssetCard {
  const [card] = assetCards(store, [id]);
  if (!card) throw new VitrineError('not-found', 'That model is no longer in the library.');
  return card;
}

export function assetDetails(store: Store, id: number): AssetDetails {
  return {
    ...assetCard(store, id),
    ...toLabelling(labelsOf(store, [id])),
    ...orientationOf(store, id),
    summary: summaryOf(store, id),
    companions: companionsOf(store, id),
    duplicates: duplicatesOf(store, id),
  };
}

export function imageCards(store: Store, ids: number[]): ImageCard[] {
  const rows = store.all<ImageCard>(
    `SELECT images.id, images.asset_id AS asset, path AS assetName, position AS "index",
       source, name, width, height, readings.revision
     FROM embedded_images AS images
       JOIN assets ON assets.id = images.asset_id JOIN readings ON readings.asset_id = assets.id
     WHERE images.id ${AMONG}`,
    JSON.stringify(ids),
  );
  return rows.map((row) => ({ ...row, assetName: basename(row.assetName) }));
}
