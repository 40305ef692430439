import type { Store } from './store.ts';

export function tagKey(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** Gives how many of the assets were changed. A tag keeps the spelling that it was first given. */
export function changeTag(
  store: Store,
  action: 'add' | 'remove',
  tag: string,
  ids: number[],
): number {
  const key = tagKey(tag);
  const [name = tag] = store.column<string>('SELECT name FROM tags WHERE key = ? LIMIT 1', key);
  const change = (id: number): number =>
    action === 'add'
      ? store.run(
          'INSERT OR IGNORE INTO tags SELECT id, ?, ? FROM assets WHERE id = ?',
          key,
          name,
          id,
        )
      : store.run('DELETE FROM tags WHERE key = ? AND asset_id = ?', key, id);

  return store.transaction(() => {
    const changed = ids.filter((id) => change(id) > 0);
    for (const id of changed) {
      store.run(
        `UPDATE search_text SET tags = (
           SELECT coalesce(group_concat(fold(name), char(10)), '') FROM tags WHERE asset_id = @id)
         WHERE rowid = @id`,
        { id },
      );
    }
    return changed.length;
  });
}
