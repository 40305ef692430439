import type { ChangeLog } from './change-log.ts';

/** Room for a million assets in every sort order, and for a search's terms beside them. */
const MOST_BYTES = 64 << 20;
/** Each root and each open folder has one, and they must not push the sort orders out. */
const MOST_LISTS = 2000;
/** Past both of these, reading an index through is quicker than looking each changed asset up. */
const MOST_MENDED = { assets: 4000, share: 0.04 };

/** How a list, or a count, is worked out from the library's assets. */
export interface Recipe<Made> {
  make(): Made;
  /** Gives the same as `make`, from an earlier list and the assets that have changed since. */
  mend?(earlier: Made, changed: number[]): Made;
}

interface Kept {
  list: unknown;
  bytes: number;
  moment: number;
}

/** The lists that were last asked for, each as of the moment when it was. */
export class KeptLists {
  private readonly changes: Pick<ChangeLog, 'since'>;
  /** The one that was used last comes last. */
  private readonly lists = new Map<string, Kept>();
  private bytes = 0;

  constructor(changes: Pick<ChangeLog, 'since'>) {
    this.changes = changes;
  }

  get<Made>(now: number, key: string, recipe: Recipe<Made>): Made {
    const kept = this.lists.get(key);
    const list = (kept && this.upToDate(kept, recipe)) ?? recipe.make();
    const bytes = kept && kept.list === list ? kept.bytes : sizeOf(list);
    this.drop(key);
    this.lists.set(key, { list, bytes, moment: now });
    this.bytes += bytes;
    for (const oldest of this.lists.keys()) {
      if (this.bytes <= MOST_BYTES && this.lists.size <= MOST_LISTS) break;
      this.drop(oldest);
    }
    return list;
  }

  private upToDate<Made>(kept: Kept, recipe: Recipe<Made>): Made | undefined {
    const changed = this.changes.since(kept.moment);
    if (!changed) return undefined;
    // The highest id stands for the library's size.
    const most = Math.max(MOST_MENDED.assets, MOST_MENDED.share * (changed.at(-1) ?? 0));
    if (changed.length > most) return undefined;
    const list = kept.list as Made;
    return changed.length === 0 ? list : recipe.mend?.(list, changed);
  }

  private drop(key: string): void {
    this.bytes -= this.lists.get(key)?.bytes ?? 0;
    this.lists.delete(key);
  }
}

/** Only roughly, for what is no typed array. */
function sizeOf(list: unknown): number {
  return ArrayBuffer.isView(list) ? list.byteLength : JSON.stringify(list).length * 2;
}
