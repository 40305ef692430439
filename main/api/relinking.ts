// Checking what a person wants to relink.
import { realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { ListedReference } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import { fileNameOf } from '../../shared/textures.ts';
import { nameKey } from '../files/names.ts';
import { isFile } from '../files/read-file.ts';
import { assetCard } from '../library/cards.ts';
import { referencesOf } from '../library/references.ts';
import { relinksOf, type Relink } from '../library/relinks.ts';
import type { Store } from '../library/store.ts';
import { isOfItsKind, isPicture } from '../textures/offer.ts';
import { drawSwatch } from './jobs.ts';
import { lookUpPaths } from './look-up-paths.ts';
import type { Services } from './services.ts';
import { typedPath } from './typed-path.ts';

interface Sought {
  model: number | string;
  reference: string;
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
export function findReference(store: Store, { model, reference }: Sought): ListedReference {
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
