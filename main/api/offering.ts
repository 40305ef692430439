// Finding what a folder could mend.
import { dirname, join } from 'node:path';
import { setImmediate as nextTask } from 'node:timers/promises';
import type { ListedReference, Mend, Offer } from '../../shared/api.ts';
import { keyOfMend } from '../../shared/mends.ts';
import { lazily } from '../../shared/once.ts';
import type { OfferWish } from '../../shared/requests.ts';
import { lostLinkOf } from '../../shared/textures.ts';
import { isArchiveName, usableFilesIn } from '../files/archive.ts';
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
/** An absolute path with a folder in it. Blender starts a relative one with two slashes. */
const IN_ONE_PLACE = /^(\w+:)?\/[^/]+\/./;

export async function offerOf(store: Store, wish: OfferWish, signal: AbortSignal): Promise<Offer> {
  const sought = wish.sought && findReference(store, wish.sought);
  const folder = await checkedFolder(typedPath(wish.folder));
  const ids = wish.ids ?? findAssetIds(store, { query: wish.query, sort: 'path' });
  const others = unsettledReferencesOf(store, ids).filter(
    ({ asset, reference }) => asset !== sought?.asset || reference !== sought.reference,
  );
  const { loose, archives } = await filesIn(folder, signal);
  const matchesOf = finderIn(loose, archives, signal);

  const mends = new Map<string, Mend>();
  const sharers = new Map<string, Omit<Mend, 'path'>>();
  for (const listed of others) {
    const { asset, model, reference } = listed;
    const key = keyOfMend(listed);
    // Where the folder has several that fit equally, only the person can choose.
    const [path, rival] = await matchesOf(listed);
    if (path && !rival)
      mends.set(key, { asset, model, reference, path, replaces: lostLinkOf(listed) });
    else if (sought && lacksSameFile(listed, sought)) sharers.set(key, { asset, model, reference });
  }

  const matches = sought ? await matchesOf(sought) : [];
  const otherFiles = loose.filter(
    (it) => sought && isOfItsKind(sought, it) && !matches.includes(it),
  );
  return {
    folder,
    matches,
    otherFiles: otherFiles.slice(0, MOST_OTHER_FILES),
    unlistedFiles: Math.max(0, otherFiles.length - MOST_OTHER_FILES),
    mends: [...mends.values()],
    sharers: [...sharers.values()],
  };
}

/**
 * Looks for a lost relink's file first, and then for the reference. Archives are searched only if no
 * loose file fits, since one often lies beside what was unpacked from it.
 */
function finderIn(
  loose: string[],
  archives: string[],
  signal: AbortSignal,
): (listed: ListedReference) => Promise<string[]> {
  const amongLoose = matcherOf(loose);
  const amongPacked = lazily(() => filesInArchives(archives, signal).then(matcherOf));
  const find = async (listed: ListedReference): Promise<string[]> => {
    const found = amongLoose(listed);
    return found.length > 0 ? found : (await amongPacked())(listed);
  };
  return async (listed) => {
    const link = lostLinkOf(listed);
    const chosen = link ? await find({ ...listed, reference: link }) : [];
    return chosen.length > 0 ? chosen : find(listed);
  };
}

async function filesIn(
  folder: string,
  signal: AbortSignal,
): Promise<{ loose: string[]; archives: string[] }> {
  const wants = (name: string): boolean => mayBeReferenced(name) || isArchiveName(name);
  const { files } = await walk(folder, '', { wants, signal });
  const pathsOf = (some: typeof files): string[] => some.map(({ path }) => join(folder, path));
  return {
    loose: pathsOf(files.filter(({ path }) => !isArchiveName(path))),
    // Listing one that is only in the cloud would download it.
    archives: pathsOf(files.filter(({ path, placeholder }) => isArchiveName(path) && !placeholder)),
  };
}

async function filesInArchives(archives: string[], signal: AbortSignal): Promise<string[]> {
  const lists: string[][] = [];
  for (const archive of archives) {
    await nextTask(undefined, { signal });
    lists.push(usableFilesIn(archive).filter((it) => mayBeReferenced(it)));
  }
  return lists.flat();
}

/** Two projects that each say `color.png`, or `C:/color.png`, mean two files. */
function lacksSameFile(listed: ListedReference, sought: ListedReference): boolean {
  const { reference, model, path, problem, relink } = listed;
  if (reference !== sought.reference || relink || (path && !problem)) return false;
  const isAbsolute = reference.startsWith('\\\\') || IN_ONE_PLACE.test(plainSpelling(reference));
  return isAbsolute || dirname(model) === dirname(sought.model);
}
