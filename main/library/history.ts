import type { Edit, Rows } from './edits.ts';
import { deleteLabel, putLabel } from './labels.ts';
import type { Succession } from './rounds.ts';
import { deleteShelf, putShelf } from './shelves.ts';
import type { Store } from './store.ts';
import { deleteTextureFolder, putTextureFolder } from './texture-folders.ts';

const MOST_STEPS = 100;

/** Applies edits, and keeps them for undo and redo as long as the engine runs. */
export class History {
  private readonly store: Store;
  private readonly done: Edit[] = [];
  private undone: Edit[] = [];

  constructor(store: Store) {
    this.store = store;
  }

  get titles(): { undo?: string; redo?: string } {
    return { undo: this.done.at(-1)?.title, redo: this.undone.at(-1)?.title };
  }

  /** An edit that changes nothing is no step. */
  apply(edit: Edit): void {
    if (isEmpty(edit.removed) && isEmpty(edit.added)) return;
    replaceRows(this.store, edit.removed, edit.added);
    this.undone = [];
    if (this.done.push(edit) > MOST_STEPS) this.done.shift();
  }

  undo(): Edit | undefined {
    const edit = this.done.at(-1);
    if (edit) replaceRows(this.store, edit.added, edit.removed);
    this.undone.push(...this.done.splice(-1));
    return edit;
  }

  redo(): Edit | undefined {
    const edit = this.undone.at(-1);
    if (edit) replaceRows(this.store, edit.removed, edit.added);
    this.done.push(...this.undone.splice(-1));
    return edit;
  }

  /** Keeps the steps with their files, when labels have passed from one asset to another. */
  follow(successions: Succession[]): void {
    if (successions.length === 0) return;
    const successors = new Map(successions);
    for (const { removed, added } of [...this.done, ...this.undone]) {
      for (const label of [...removed.labels, ...added.labels]) {
        label.asset = successors.get(label.asset) ?? label.asset;
      }
    }
  }
}

function isEmpty({ labels, shelves, textureFolders, answered }: Rows): boolean {
  return labels.length + shelves.length + textureFolders.length + answered.length === 0;
}

export function replaceRows(store: Store, before: Rows, after: Rows): void {
  const setAnswered = (id: number, value: number): number =>
    store.run('UPDATE assets SET answered = ? WHERE id = ?', value, id);
  store.durably(() => {
    for (const label of before.labels) deleteLabel(store, label);
    for (const shelf of before.shelves) deleteShelf(store, shelf);
    for (const folder of before.textureFolders) deleteTextureFolder(store, folder);
    for (const id of before.answered) setAnswered(id, 0);
    for (const label of after.labels) putLabel(store, label);
    for (const shelf of after.shelves) putShelf(store, shelf);
    for (const folder of after.textureFolders) putTextureFolder(store, folder);
    for (const id of after.answered) setAnswered(id, 1);
  });
}
