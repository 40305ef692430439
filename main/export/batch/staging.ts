import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { VitrineError } from '../../../shared/problem.ts';
import { clearAbandonedDrafts, draftName, removeDraft } from '../../files/drafts.ts';
import { errorCode, writeError } from '../../files/file-errors.ts';
import { isWithin } from '../../files/paths.ts';
import { sha256 } from '../../files/sha256.ts';
import { isTaken } from '../../files/stats.ts';
import { claim, makeFolder, writeWholeFile } from '../../files/write-file.ts';
import type { Draft } from './jobs.ts';

type Move = Pick<Draft, 'file' | 'path'>;

/** A hidden folder in the destination, where outputs stay until all of a model's are whole. */
export class Staging implements Disposable {
  private readonly destination: string;
  private readonly folder: string;
  private isMade = false;
  private count = 0;

  constructor(destination: string) {
    clearAbandonedDrafts(destination);
    this.destination = destination;
    this.folder = join(destination, draftName());
  }

  /** A new path for a draft. It has no extension, so that no indexer or engine takes it up. */
  newPath(): string {
    if (!this.isMade) this.make();
    return join(this.folder, String(this.count++));
  }

  /** Removes what a worker wrote under a new path, which it numbers from 0. */
  discard(prefix: string): void {
    for (let number = 0; isTaken(`${prefix}-${number}`); number++)
      removeDraft(`${prefix}-${number}`);
  }

  /**
   * Gives all the drafts their names, or none. The first is the one that names the others, so it
   * goes last, and what it replaces goes first: a kill never leaves it beside the wrong ones.
   */
  publish(drafts: Move[], replaced: string[]): void {
    const undo: (() => void)[] = [];
    let path = '';
    try {
      // One file takes another's place in a single step.
      const isSwap = drafts.length === 1 && replaced.length === 1;
      for (path of replaced) {
        if (lstatSync(path).isDirectory()) throw unwritable(path, 'it is a folder');
        if (!isSwap) undo.push(this.setAside(path));
      }
      for (const draft of drafts.toReversed()) {
        path = draft.path;
        if (!isWithin(this.destination, path))
          throw unwritable(path, 'it is outside the destination');
        if (!move(draft, isSwap)) throw unwritable(path, 'another program has just taken its name');
        undo.push(() => rmSync(draft.path));
      }
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error instanceof VitrineError ? error : writeError(path, error);
    }
    for (const old of replaced) removeDraft(this.asidePath(old));
  }

  [Symbol.dispose](): void {
    if (this.isMade) removeDraft(this.folder);
  }

  private make(): void {
    makeFolder(this.destination);
    try {
      mkdirSync(this.folder);
    } catch (error) {
      throw writeError(this.destination, error);
    }
    this.isMade = true;
  }

  /** Gives the function that puts it back. */
  private setAside(path: string): () => void {
    const aside = this.asidePath(path);
    move({ file: path, path: aside }, true);
    return () => move({ file: aside, path }, true);
  }

  private asidePath(path: string): string {
    return join(this.folder, sha256(path).slice(0, 32));
  }
}

function move({ file, path }: Move, replace: boolean): boolean {
  makeFolder(dirname(path));
  try {
    if (!replace) return claim(file, path);
    renameSync(file, path);
    return true;
  } catch (error) {
    // A folder of the destination may be a link to another disk.
    if (errorCode(error) !== 'EXDEV') throw error;
    const isWritten = writeWholeFile(path, readFileSync(file), replace);
    rmSync(file);
    return isWritten;
  }
}

function unwritable(path: string, cause: string): VitrineError {
  return new VitrineError('unwritable', `Can't write ${path}: ${cause}.`);
}
