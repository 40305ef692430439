import { basename, join, posix } from 'node:path';
import type { AssetCard, ImageCard } from '../../shared/api.ts';
import { VitrineError, type ErrorCode } from '../../shared/problem.ts';
import { LISTED_ASSETS } from './search.ts';
import type { Store } from './store.ts';

type CardRow = Omit<AssetCard, 'name' | 'tags' | 'damaged' | 'animated' | 'error'> & {
  root: string;
  tags: string;
  damaged: number | null;
  animations: number | null;
  errorCode: ErrorCode | null;
  errorMessage: string;
};

/** In the order asked for, without those that are gone. */
export function assetCards(store: Store, ids: number[]): AssetCard[] {
  const rows = store.all<CardRow>(
    `SELECT assets.id, assets.path, roots.path AS root, format, size, modified,
       iif(offline, 'offline', coalesce(status, 'pending')) AS status,
       coalesce(triangles, 0) AS triangles, coalesce(missing_textures, 0) AS missingTextures,
       coalesce(readings.revision, 0) AS revision, thumbnail, damaged, animations,
       error_code AS errorCode, error_message AS errorMessage,
       (SELECT json_group_array(name ORDER BY key) FROM tags WHERE asset_id = assets.id) AS tags
     FROM json_each(?) AS wanted CROSS JOIN ${LISTED_ASSETS}
     WHERE assets.id = wanted.value ORDER BY wanted.key`,
    JSON.stringify(ids),
  );
  return rows.map(({ root, animations, errorCode, errorMessage, ...row }) => ({
    ...row,
    name: posix.basename(row.path),
    path: join(root, row.path),
    tags: JSON.parse(row.tags) as string[],
    damaged: Boolean(row.damaged),
    animated: Boolean(animations),
    error: errorCode ? { code: errorCode, message: errorMessage } : undefined,
  }));
}

export function assetCard(store: Store, id: number): AssetCard {
  const [card] = assetCards(store, [id]);
  if (!card) throw new VitrineError('not-found', 'That model is no longer in the library.');
  return card;
}

export function imageCards(store: Store, ids: number[]): ImageCard[] {
  const rows = store.all<ImageCard>(
    `SELECT images.id, images.asset_id AS asset, path AS assetName, position AS "index",
       source, name, width, height, readings.revision
     FROM embedded_images AS images
       JOIN assets ON assets.id = images.asset_id JOIN readings ON readings.asset_id = assets.id
     WHERE images.id IN (SELECT value FROM json_each(?))`,
    JSON.stringify(ids),
  );
  return rows.map((row) => ({ ...row, assetName: basename(row.assetName) }));
}
