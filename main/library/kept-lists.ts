import type { ChangeLog } from './change-log.ts';

/** Room for a million assets in every sort order, and for a search's terms beside them. */
const MOST_BYTES = 64 << 20;
const MOST_LISTS = 200;
/** Past this many changed assets, reading an index through is quicker than looking each one up. */
const MOST_MENDED = 4000;

export interface List {
  byteLength: number;
}

/** How a list is worked out from the library. */
export interface Recipe<Made extends List> {
  make(): Made;
  /** Gives the same as `make`, from an earlier list and the assets that have changed since. */
  mend?(earlier: Made, changed: number[]): Made;
}

/** The lists that were last asked for, each as of the moment when it was. */
export class KeptLists {
  private readonly changes: Pick<ChangeLog, 'since'>;
  /** The one that was used last comes last. */
  private readonly lists = new Map<string, { list: List; moment: number }>();
  private bytes = 0;

  constructor(changes: Pick<ChangeLog, 'since'>) {
    this.changes = changes;
  }

  get<Made extends List>(now: number, key: string, recipe: Recipe<Made>): Made {
    const list = this.upToDate(key, recipe) ?? recipe.make();
    this.drop(key);
    this.lists.set(key, { list, moment: now });
    this.bytes += list.byteLength;
    for (const oldest of this.lists.keys()) {
      if (this.bytes <= MOST_BYTES && this.lists.size <= MOST_LISTS) break;
      this.drop(oldest);
    }
    return list;
  }

  private upToDate<Made extends List>(key: string, recipe: Recipe<Made>): Made | undefined {
    const kept = this.lists.get(key);
    const changed = kept && this.changes.since(kept.moment);
    if (!changed || changed.length > MOST_MENDED) return undefined;
    const list = kept.list as Made;
    return changed.length === 0 ? list : recipe.mend?.(list, changed);
  }

  private drop(key: string): void {
    this.bytes -= this.lists.get(key)?.list.byteLength ?? 0;
    this.lists.delete(key);
  }
}
