// Makes the library agree with the disk. The first scan, a rescan, the watcher and polling all
// come here: they differ only in where they say to look.
import { join } from 'node:path';
import type { AssetFormat } from '../../shared/api.ts';
import { isArchiveName } from '../files/archive.ts';
import { isAtOrBelow } from '../files/paths.ts';
import { readPart } from '../files/read-file.ts';
import { SNIFF_BYTES } from '../formats/reader.ts';
import { identify, mayBeModel } from '../formats/registry.ts';
import {
  assetAt,
  depart,
  forgetOtherFile,
  putOtherFile,
  restateAsset,
  type FileState,
} from '../library/assets.ts';
import { requeueUsersOf } from '../library/backlog.ts';
import { claimantsOf } from '../library/identities.ts';
import { compareWithKnown, holdsAssets, type KnownFile } from '../library/known-files.ts';
import type { RootPlace } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import { mayBeReferenced } from '../textures/texture-names.ts';
import { withArchiveContents, type Listed } from './archives.ts';
import { predecessorsIn } from './former-places.ts';
import { recognise, type Circumstances } from './recognise.ts';
import { walk, type Walk, type WalkOptions } from './walk.ts';

/** Few enough to open at once, and for names to show while a large folder is still being noted. */
const BATCH = 64;
/** Failures that say nothing of the file's contents, so that a later try may do better. */
const PASSING_FAILURES = new Set<string | null>(['unreadable', 'not-found', 'engine-unavailable']);

/** By path: a file that is renamed counts as one added and one removed. */
export interface Changes {
  added: number[];
  changed: number[];
  removed: number;
  unchanged: number;
}

export interface ReconcileOptions extends Omit<WalkOptions, 'wants'> {
  /** The watcher saw something happen here, so even a change that kept size and date counts. */
  wasWatched: boolean;
  /** Whether the root is still the folder that it was. If not, what seems gone may not be. */
  isIntact: () => Promise<boolean>;
  /** Awaited before each batch is written. */
  giveWay: () => Promise<void>;
  /** Called after each write, with the files that came, changed or went and may be referred to. */
  onWrite: (files: string[]) => void;
}

export function noChanges(): Changes {
  return { added: [], changed: [], removed: 0, unchanged: 0 };
}

export async function reconcile(
  store: Store,
  root: RootPlace,
  start: string,
  options: ReconcileOptions,
): Promise<{ changes: Changes; found: Walk }> {
  const wants = (name: string): boolean =>
    mayBeModel(name) || mayBeReferenced(name) || isArchiveName(name);
  const heldFiles = (link: string): boolean => holdsAssets(store, root.id, link);
  const found = await walk(root.path, start, { ...options, wants, heldFiles });
  const left = await compareWithKnown(store, root.id, start, found.files, options.signal);
  const { known } = left;
  const files = withArchiveContents(
    root.path,
    left.files,
    known,
    (it) => wants(it) && !options.ignores?.(it),
  );
  const pass = new Pass(store, root, known, {
    ...options,
    predecessorOf: predecessorsIn(store, root, found),
  });
  pass.changes.unchanged = left.unchanged;

  // Textures go first, or a model that is read meanwhile would have to be read again.
  const { textures = [], rest = [] } = Object.groupBy(pass.sift(files), ({ path }) =>
    mayBeReferenced(path) ? 'textures' : 'rest',
  );
  const differing = [...textures, ...rest];
  for (let first = 0; first < differing.length; first += BATCH) {
    const batch = differing.slice(first, first + BATCH);
    const formats = await Promise.all(batch.map((file) => formatOf(root.path, file)));
    await options.giveWay();
    pass.note(batch, formats);
  }

  const isHidden = (path: string): boolean =>
    found.unreadable.some((it) => isAtOrBelow(it.path, path));
  const missing = pass.unseen().filter(({ path }) => !isHidden(path));
  if (missing.length > 0 && (await options.isIntact())) pass.forget(missing);
  return { changes: pass.changes, found };
}

/** The writes of one reconciliation, and their tally. */
class Pass {
  readonly changes = noChanges();
  private readonly store: Store;
  private readonly root: RootPlace;
  private readonly known: Map<string, KnownFile>;
  private readonly options: ReconcileOptions & Circumstances;

  constructor(
    store: Store,
    root: RootPlace,
    known: Map<string, KnownFile>,
    options: ReconcileOptions & Circumstances,
  ) {
    this.store = store;
    this.root = root;
    this.known = known;
    this.options = options;
  }

  /** Counts the files whose contents are as they were, and gives the others. */
  sift(files: Listed[]): Listed[] {
    const restated: [id: number, FileState][] = [];
    const differing = files.filter((file) => {
      const before = this.known.get(file.path);
      if (before) before.isSeen = true;
      if (!before || differs(file, before, this.options.wasWatched)) return true;
      if (before.id === null) return false;
      if (file.fileId !== before.fileId && this.isKnownElsewhere(file)) return true;
      if (file.fileId !== before.fileId || file.placeholder !== before.placeholder)
        restated.push([before.id, file]);
      // What an interrupted run found and never read is still new.
      if (before.status !== null || before.placeholder) this.changes.unchanged++;
      else this.changes.added.push(before.id);
      return false;
    });
    if (restated.length > 0)
      this.write([], () => restated.forEach((it) => restateAsset(this.store, ...it)));
    return differing;
  }

  /** The known files that were not among those sifted. */
  unseen(): KnownFile[] {
    return [...this.known.values()].filter(({ isSeen }) => !isSeen);
  }

  note(files: Listed[], formats: (AssetFormat | undefined)[]): void {
    const { store, root, changes } = this;
    this.write(files, () => {
      files.forEach((file, index) => {
        const format = formats[index];
        if (!format) {
          this.vacate(file.path);
          return putOtherFile(store, root.id, file);
        }
        forgetOtherFile(store, root.id, file.path);
        const { id, hasVacated } = recognise(store, root, file, format, this.options);
        if (hasVacated) changes.removed++;
        if (id !== undefined) changes[this.known.get(file.path)?.id ? 'changed' : 'added'].push(id);
      });
    });
  }

  forget(files: KnownFile[]): void {
    this.write(files, () => {
      for (const { path } of files) {
        forgetOtherFile(this.store, this.root.id, path);
        this.vacate(path);
      }
    });
  }

  /** Renaming a folder touches none of its files, and two folders can hold look-alikes. */
  private isKnownElsewhere({ fileId, size, touched }: FileState): boolean {
    return claimantsOf(this.store, fileId).some((it) => it.size === size && it.touched === touched);
  }

  /** Looks the asset up afresh, because it may have been found at another path meanwhile. */
  private vacate(path: string): void {
    const id = assetAt(this.store, this.root.id, path);
    if (id === undefined) return;
    depart(this.store, [id]);
    this.changes.removed++;
  }

  private write(files: FileState[], work: () => void): void {
    const { store, root, options } = this;
    options.signal?.throwIfAborted();
    const named = files.flatMap(({ path }) => (mayBeReferenced(path) ? join(root.path, path) : []));
    store.transaction(() => {
      work();
      requeueUsersOf(store, named);
    });
    options.onWrite(named);
  }
}

function differs(file: Listed, before: KnownFile, wasWatched: boolean): boolean {
  if (file.size !== before.size || file.modified !== before.modified) return true;
  if (PASSING_FAILURES.has(before.errorCode)) return true;
  // Some disks number their files anew at each mount, but that touches none of them.
  if (file.touched !== before.touched && (wasWatched || file.fileId !== before.fileId)) return true;
  if (isArchiveName(file.path)) {
    return (
      Boolean(file.isClosed) !== (before.id !== null) ||
      (!file.isClosed && file.touched !== before.touched)
    );
  }
  // A file that has come out of the cloud can be looked into, and a texture can now be drawn.
  return before.placeholder > file.placeholder && (before.id === null || before.status === null);
}

async function formatOf(root: string, file: Listed): Promise<AssetFormat | undefined> {
  if (file.isClosed) return 'zip';
  if (!mayBeModel(file.path)) return undefined;
  // A file that can't or mustn't be opened goes by its name. Reading it then reports the cause.
  const blank = new Uint8Array();
  const head = file.placeholder
    ? blank
    : await readPart(join(root, file.path), 0, SNIFF_BYTES).catch(() => blank);
  return identify(file.path, head)?.format;
}
