import type { SortKey } from '../../shared/requests.ts';
import { counted, formatCount } from '../../shared/wording.ts';
import { findAssets, type FindOptions, type Match } from './find-assets.ts';
import { EXIT, print, printJson, printTable, UsageError } from './terminal.ts';

export async function search(
  words: string[],
  options: FindOptions & { sort: SortKey; reverse?: boolean },
): Promise<number> {
  const unknown = words.find((word) => /^--\w/.test(word));
  if (unknown) throw new UsageError(`error: unknown option '${unknown}'`);
  const { sort, reverse = false } = options;
  const { total, assets } = await findAssets(
    { query: words.join(' '), sort, reverse: `${reverse}` },
    options,
  );

  if (options.json) {
    printJson({ total, assets: assets.map(toJson) });
    return EXIT.done;
  }
  const rows = assets.map(({ path, format, status, triangles, tags }) => {
    return [path, format, status, formatCount(triangles), tags.join(', ')];
  });
  if (rows.length > 0) printTable([['Path', 'Format', 'Status', 'Triangles', 'Tags'], ...rows]);
  print(
    (assets.length < total ? `${formatCount(assets.length)} of ` : '') + counted(total, 'model'),
  );
  return EXIT.done;
}

function toJson(asset: Match): object {
  const { path, format, status, triangles, tags, size, identical, sameGeometry, error } = asset;
  const { rating, collections, notes, author, licence, source } = asset;
  return {
    path,
    format,
    status,
    triangles,
    tags,
    size,
    modified: new Date(asset.modified).toISOString(),
    rating,
    collections,
    notes,
    author,
    licence,
    source,
    identical,
    sameGeometry,
    error,
  };
}
