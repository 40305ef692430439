/** Room for a million assets in every sort order, and for a search's terms beside them. */
const MOST_BYTES = 64 << 20;
const MOST_LISTS = 200;

/** The lists of ids that were last asked for, of one version of the library. */
export class KeptLists {
  /** The one that was used last comes last. */
  private readonly lists = new Map<string, Uint32Array>();
  private version = '';
  private bytes = 0;

  get(version: string, key: string, make: () => Uint32Array): Uint32Array {
    if (version !== this.version) for (const it of this.lists.keys()) this.drop(it);
    this.version = version;
    const list = this.lists.get(key) ?? make();
    this.drop(key);
    this.lists.set(key, list);
    this.bytes += list.byteLength;
    for (const oldest of this.lists.keys()) {
      if (this.bytes <= MOST_BYTES && this.lists.size <= MOST_LISTS) break;
      this.drop(oldest);
    }
    return list;
  }

  private drop(key: string): void {
    this.bytes -= this.lists.get(key)?.byteLength ?? 0;
    this.lists.delete(key);
  }
}
