// Finding what a folder could mend.
import { dirname, join } from 'node:path';
import type { ListedReference, Mend, Offer } from '../../shared/api.ts';
import type { OfferWish } from '../../shared/requests.ts';
import { isArchiveName, onDisk } from '../files/archive.ts';
import { withArchiveContents } from '../indexer/archives.ts';
import { checkedFolder } from '../indexer/checked-folder.ts';
import { walk } from '../indexer/walk.ts';
import { unsettledReferencesOf } from '../library/references.ts';
import { findAssetIds } from '../library/search.ts';
import type { Store } from '../library/store.ts';
import { isOfItsKind, matcherOf } from '../textures/offer.ts';
import { plainSpelling } from '../textures/spellings.ts';
import { mayBeReferenced } from '../textures/texture-names.ts';
import { findReference } from './relinking.ts';
import { typedPath } from './typed-path.ts';

const MOST_OTHER_FILES = 5000;

export async function offerOf(store: Store, wish: OfferWish, signal: AbortSignal): Promise<Offer> {
  const sought = wish.sought && findReference(store, wish.sought);
  const folder = await checkedFolder(typedPath(wish.folder));
  const { loose, packed } = await filesIn(folder, signal);
  const [amongLoose, amongPacked] = [loose, packed].map(matcherOf);
  // An archive often lies beside what was unpacked from it, and is no rival to that.
  const matchesOf = (listed: ListedReference): string[] => {
    const found = amongLoose(listed);
    return found.length > 0 ? found : amongPacked(listed);
  };

  const mends = new Map<string, Mend>();
  const sharers = new Map<string, Omit<Mend, 'path'>>();
  const ids = wish.ids ?? findAssetIds(store, { query: wish.query, sort: 'path' });
  for (const listed of unsettledReferencesOf(store, ids)) {
    const { asset, model, reference } = listed;
    if (asset === sought?.asset && reference === sought.reference) continue;
    const key = `${asset} ${reference}`;
    const replaces = lostLinkOf(listed);
    // Where the folder has several that fit equally, only the person can choose.
    const [path, rival] = matchesOf(asChosen(listed));
    if (path && !rival) mends.set(key, { asset, model, reference, path, replaces });
    else if (sought && !replaces && namesSameFile(listed, sought))
      sharers.set(key, { asset, model, reference });
  }

  const matches = sought ? [...new Set([asChosen(sought), sought].flatMap(matchesOf))] : [];
  const others = [...loose, ...packed].filter(
    (it) => sought && isOfItsKind(sought, it) && !matches.includes(it),
  );
  return {
    folder,
    matches,
    otherFiles: others.slice(0, MOST_OTHER_FILES),
    unlistedFiles: Math.max(0, others.length - MOST_OTHER_FILES),
    mends: [...mends.values()],
    sharers: [...sharers.values()],
  };
}

async function filesIn(
  folder: string,
  signal: AbortSignal,
): Promise<{ loose: string[]; packed: string[] }> {
  const wants = (name: string): boolean => mayBeReferenced(name) || isArchiveName(name);
  const { files } = await walk(folder, '', { wants, signal });
  const paths = withArchiveContents(folder, files, new Map(), mayBeReferenced)
    .filter(({ path }) => !isArchiveName(path))
    .map(({ path }) => join(folder, path));
  const { loose = [], packed = [] } = Object.groupBy(paths, (it) =>
    onDisk(it) === it ? 'loose' : 'packed',
  );
  return { loose, packed };
}

function lostLinkOf({ relink, path }: ListedReference): string | undefined {
  return relink === path ? undefined : relink;
}

/** Once a person has chosen a file, that is the one to look for, whatever the model calls it. */
function asChosen(listed: ListedReference): ListedReference {
  return { ...listed, reference: lostLinkOf(listed) ?? listed.reference };
}

/** Two projects that each say `color.png` mean two files. */
function namesSameFile(a: ListedReference, b: ListedReference): boolean {
  if (a.reference !== b.reference) return false;
  return dirname(a.model) === dirname(b.model) || /^(\/|\w+:)/.test(plainSpelling(a.reference));
}
