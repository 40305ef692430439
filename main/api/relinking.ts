// Checking what a person wants to relink, and finding what a folder could mend.
import { realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { ListedReference, Mend, Offer } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import { fileNameOf } from '../../shared/textures.ts';
import { nameKey } from '../files/names.ts';
import { isFile } from '../files/read-file.ts';
import { checkedFolder } from '../indexer/checked-folder.ts';
import { walk } from '../indexer/walk.ts';
import { assetCard } from '../library/cards.ts';
import { referencesOf, unsettledReferencesOf } from '../library/references.ts';
import { relinksOf, type Relink } from '../library/relinks.ts';
import { findAssetIds } from '../library/search.ts';
import type { Store } from '../library/store.ts';
import { isOfItsKind, isPicture, matcherOf } from '../textures/offer.ts';
import { mayBeReferenced } from '../textures/texture-names.ts';
import { drawSwatch } from './jobs.ts';
import { lookUpPaths } from './look-up-paths.ts';
import type { Services } from './services.ts';
import { typedPath } from './typed-path.ts';

const MOST_OTHER_FILES = 500;

interface Sought {
  model: number | string;
  reference: string;
}

export async function offerOf(
  store: Store,
  request: { folder: string; sought?: Sought; query: string },
  signal: AbortSignal,
): Promise<Offer> {
  const sought = request.sought && findReference(store, request.sought);
  const folder = await checkedFolder(typedPath(request.folder));
  const found = await walk(folder, '', { wants: mayBeReferenced, signal });
  const files = found.files.map(({ path }) => join(folder, path));
  const matchesOf = matcherOf(files);

  const mends = new Map<string, Mend>();
  const ids = findAssetIds(store, { query: request.query, sort: 'path' });
  for (const listed of unsettledReferencesOf(store, ids)) {
    const { asset, model, reference } = listed;
    if (asset === sought?.asset && reference === sought.reference) continue;
    // Where the folder has several that fit equally, only the person can choose.
    const [path, rival] = matchesOf(listed);
    if (path && !rival) mends.set(`${asset} ${reference}`, { asset, model, reference, path });
  }
  const matches = sought ? matchesOf(sought) : [];
  const others = sought ? files.filter((it) => isOfItsKind(sought, it)) : [];
  const otherFiles = others.filter((it) => !matches.includes(it)).slice(0, MOST_OTHER_FILES);
  return { folder, matches, otherFiles, mends: [...mends.values()] };
}

/** Refuses them all if one can't be made. */
export async function checkedRelinks(
  { store, runner }: Services,
  wanted: (Sought & { path: string | null })[],
): Promise<Relink[]> {
  const relinks: Relink[] = [];
  const pictures = new Set<string>();
  for (const { path: typed, ...sought } of wanted) {
    if (typed === null) {
      const asset = assetOf(store, sought.model);
      // A relink outlasts its reference, if the model is saved without it.
      const isKnown = relinksOf(store, asset).has(sought.reference);
      const { reference } = isKnown ? sought : findReference(store, sought);
      relinks.push({ asset, reference, path: null });
      continue;
    }
    const listed = findReference(store, sought);
    const path = await checkedFile(listed, typedPath(typed));
    if (isPicture(listed)) pictures.add(path);
    relinks.push({ asset: listed.asset, reference: listed.reference, path });
  }
  // One picture is worth decoding first. Of many, a corrupt one must not hold up the rest.
  if (pictures.size === 1) await runner.run(drawSwatch, [...pictures][0], { urgent: true });
  return relinks;
}

async function checkedFile(listed: ListedReference, path: string): Promise<string> {
  if (listed.status === 'embedded')
    throw new VitrineError('invalid-request', `${listed.reference} is stored in the model itself.`);
  if (!isFile(path)) throw new VitrineError('not-found', `There is no file ${path}.`);
  if (!isOfItsKind(listed, path)) {
    const kind = isPicture(listed) ? 'a picture that Vitrine can show' : 'of the same type';
    const message = `${basename(path)} can't stand in for ${listed.reference}: it is not ${kind}.`;
    throw new VitrineError('invalid-request', message);
  }
  // The index knows a file by the real path of its folder.
  const folder = dirname(path);
  return join(await realpath(folder).catch(() => folder), basename(path));
}

/** By its text as stored, or else by its file's name, which is easier to type. */
function findReference(store: Store, { model, reference }: Sought): ListedReference {
  const asset = assetOf(store, model);
  const all = referencesOf(store, [asset]);
  const exact = all.find((it) => it.reference === reference);
  if (exact) return exact;
  const named = all.filter((it) => nameKey(fileNameOf(it.reference)) === nameKey(reference));
  const distinct = new Set(named.map((it) => it.reference));
  if (distinct.size === 1) return named[0];
  const { name } = assetCard(store, asset);
  throw distinct.size === 0
    ? new VitrineError('not-found', `${name} has no reference to ${reference}.`)
    : new VitrineError('invalid-request', `Say which of these: ${[...distinct].join(', ')}.`);
}

function assetOf(store: Store, model: number | string): number {
  if (typeof model === 'number') return model;
  const [{ id, error }] = lookUpPaths(store, [model]);
  if (id === undefined) throw new VitrineError('not-indexed', error?.message ?? model);
  return id;
}
