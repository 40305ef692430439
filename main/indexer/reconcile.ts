// Makes the library agree with the disk. The first scan, a rescan, the watcher and polling all
// come here: they differ only in where they say to look.
import { join } from 'node:path';
import type { FormatName } from '../../shared/model.ts';
import { isAtOrBelow } from '../files/paths.ts';
import { readPart } from '../files/read-file.ts';
import { SNIFF_BYTES } from '../formats/reader.ts';
import { identify, mayBeModel } from '../formats/registry.ts';
import {
  forgetOtherFile,
  knownFiles,
  markAbsent,
  putAsset,
  putOtherFile,
  type KnownFile,
} from '../library/assets.ts';
import { requeueUsersOf } from '../library/backlog.ts';
import type { RootRow } from '../library/roots.ts';
import type { Store } from '../library/store.ts';
import { mayBeReferenced, textureKey } from '../textures/resolve.ts';
import { walk, type FoundFile, type Walk, type WalkOptions } from './walk.ts';

/** Few enough to open at once, and for names to show while a large folder is still being noted. */
const BATCH = 128;
/** Failures that say nothing of the file's contents, so that a later try may do better. */
const PASSING_FAILURES = new Set<string | null>(['unreadable', 'not-found', 'engine-unavailable']);

export interface Changes {
  added: number[];
  changed: number[];
  removed: number;
  unchanged: number;
}

export interface ReconcileOptions extends Omit<WalkOptions, 'wants'> {
  /** The watcher saw something happen here, so even a change that kept size and date counts. */
  wasTouched: boolean;
  /** Called after each write, with the keys of the pictures that came, changed or went. */
  onWrite(pictureKeys: string[]): void;
}

export async function reconcile(
  store: Store,
  root: RootRow,
  start: string,
  options: ReconcileOptions,
): Promise<{ changes: Changes; found: Walk }> {
  const wants = (name: string): boolean => mayBeModel(name) || mayBeReferenced(name);
  const found = await walk(root.path, start, { ...options, wants });
  const known = new Map(knownFiles(store, root.id, start).map((file) => [file.path, file]));
  const changes: Changes = { added: [], changed: [], removed: 0, unchanged: 0 };

  const write = (files: { path: string }[], work: () => void): void => {
    options.signal?.throwIfAborted();
    const pictures = files.filter(({ path }) => mayBeReferenced(path));
    store.transaction(() => {
      work();
      for (const { path } of pictures)
        requeueUsersOf(store, textureKey(path), join(root.path, path));
    });
    options.onWrite(pictures.map(({ path }) => textureKey(path)));
  };

  const differing = found.files.filter((file) => {
    const before = known.get(file.path);
    if (!before || differs(file, before, options.wasTouched)) return true;
    // What an interrupted run found and never read is still new.
    if (before.id !== null && before.readAt === null) changes.added.push(before.id);
    else if (before.id !== null) changes.unchanged++;
    return false;
  });

  for (let first = 0; first < differing.length; first += BATCH) {
    const files = differing.slice(first, first + BATCH);
    const formats = await Promise.all(files.map(({ path }) => formatOf(join(root.path, path))));
    write(files, () => {
      files.forEach((file, index) => {
        const id = known.get(file.path)?.id ?? null;
        const format = formats[index];
        if (format) {
          changes[id === null ? 'added' : 'changed'].push(putAsset(store, root, file, format));
          return;
        }
        if (id !== null) remove(store, id, changes);
        putOtherFile(store, root.id, file);
      });
    });
  }

  for (const { path } of found.files) known.delete(path);
  const gone = [...known.values()].filter(
    ({ path }) => !found.unreadable.some((folder) => isAtOrBelow(folder.path, path)),
  );
  if (gone.length > 0) {
    write(gone, () => {
      for (const { id, path } of gone) {
        if (id === null) forgetOtherFile(store, root.id, path);
        else remove(store, id, changes);
      }
    });
  }
  return { changes, found };
}

function remove(store: Store, id: number, changes: Changes): void {
  markAbsent(store, [id]);
  changes.removed++;
}

function differs(file: FoundFile, before: KnownFile, wasTouched: boolean): boolean {
  if (file.size !== before.size || file.modified !== before.modified) return true;
  if (PASSING_FAILURES.has(before.errorCode)) return true;
  return wasTouched && before.readAt !== null && file.touched > before.readAt;
}

async function formatOf(path: string): Promise<FormatName | undefined> {
  if (!mayBeModel(path)) return undefined;
  // A file that can't be opened goes by its name, and reading it then reports the cause.
  const head = await readPart(path, 0, SNIFF_BYTES).catch(() => new Uint8Array());
  return identify(path, head)?.format;
}
