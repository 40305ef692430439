export interface Modifiers {
  shiftKey?: boolean;
  ctrlKey?: boolean;
  metaKey?: boolean;
}

/* eslint-disable svelte/prefer-svelte-reactivity -- The set is replaced whole: it can hold a million. */
class Selection {
  ids = $state.raw<ReadonlySet<number>>(new Set());
  /** The asset that the inspector shows and the arrow keys move from. */
  current = $state<number>();
  private anchor: number | undefined;

  /** As a click does: alone, added with Ctrl or Cmd, or up to here with Shift. */
  choose(id: number, list: Uint32Array, { shiftKey, ctrlKey, metaKey }: Modifiers = {}): void {
    const ids = new Set(ctrlKey || metaKey ? this.ids : []);
    const anchorAt = shiftKey ? list.indexOf(this.anchor ?? -1) : -1;
    if (anchorAt >= 0) {
      const at = list.indexOf(id);
      list
        .subarray(Math.min(at, anchorAt), Math.max(at, anchorAt) + 1)
        .forEach((it) => ids.add(it));
    } else {
      if (!ids.delete(id)) ids.add(id);
      this.anchor = id;
    }
    this.ids = ids;
    this.current = id;
  }

  chooseAll(list: Uint32Array): void {
    this.ids = new Set(list);
    this.current ??= list[0];
  }

  restore(ids: number[], current: number | undefined): void {
    this.ids = new Set(ids);
    this.current = this.anchor = current;
  }

  clear(): void {
    this.ids = new Set();
    this.current = undefined;
  }

  /** What a search has hidden is not left selected, to be exported unseen. */
  keepWithin(list: Uint32Array): void {
    if (this.current !== undefined && !list.includes(this.current)) this.current = undefined;
    if (this.ids.size === 0) return;
    const { ids } = this;
    const kept = list.filter((id) => ids.has(id));
    if (kept.length < ids.size) this.ids = new Set(kept);
  }
}

export const selection = new Selection();
