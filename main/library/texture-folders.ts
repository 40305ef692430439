// Rules and search folders.
import type { TextureFolder } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import type { TextureFolderChange } from '../../shared/requests.ts';
import { afterPrefix, prefixKey } from '../textures/prefixes.ts';
import { spellingsOf } from '../textures/spellings.ts';
import { requeue } from './backlog.ts';
import { newEdit, type Edit } from './edits.ts';
import type { Store } from './store.ts';

export function listTextureFolders(store: Store): TextureFolder[] {
  return store
    .all<Required<TextureFolder>>('SELECT prefix, path FROM texture_folders ORDER BY prefix, path')
    .map(({ prefix, path }) => (prefix === '' ? { path } : { prefix, path }));
}

/** A rule goes by its prefix, however that is spelt, and a search folder by its path. */
function identityOf({ prefix, path }: TextureFolder): string {
  return prefix === undefined ? `folder ${path}` : `rule ${prefixKey(prefix)}`;
}

export function findTextureFolder(store: Store, like: TextureFolder): TextureFolder | undefined {
  return listTextureFolders(store).find((it) => identityOf(it) === identityOf(like));
}

/** Adds to the edit whatever it takes for these to hold. Of two rules for a prefix, the last does. */
export function planTextureFolders(store: Store, edit: Edit, folders: TextureFolder[]): void {
  for (const folder of new Map(folders.map((it) => [identityOf(it), it])).values()) {
    const before = findTextureFolder(store, folder);
    if (before?.path === folder.path) continue;
    if (before) edit.removed.textureFolders.push(before);
    edit.added.textureFolders.push(folder);
  }
}

export function textureFolderEdit(store: Store, { action, ...folder }: TextureFolderChange): Edit {
  const { prefix, path } = folder;
  const what = prefix === undefined ? `search folder ${path}` : `rule for ${prefix}`;
  const edit = newEdit(`${action === 'add' ? 'Add' : 'Remove'} the ${what}`);
  if (action === 'add') {
    planTextureFolders(store, edit, [folder]);
  } else {
    const before = findTextureFolder(store, folder);
    if (!before) throw new VitrineError('not-found', `There is no ${what}.`);
    edit.removed.textureFolders = [before];
  }
  return edit;
}

export function putTextureFolder(store: Store, { prefix = '', path }: TextureFolder): void {
  store.run('INSERT OR IGNORE INTO texture_folders VALUES (?, ?)', prefix, path);
  requeueRuled(store, prefix);
}

export function deleteTextureFolder(store: Store, { prefix = '', path }: TextureFolder): void {
  store.run('DELETE FROM texture_folders WHERE prefix = ? AND path = ?', prefix, path);
  requeueRuled(store, prefix);
}

export function moveTextureFolders(store: Store, moved: (path: string) => string): void {
  for (const folder of listTextureFolders(store).filter(({ path }) => moved(path) !== path)) {
    deleteTextureFolder(store, folder);
    putTextureFolder(store, { ...folder, path: moved(folder.path) });
  }
}

/** The models that a search folder matters to are found when it is scanned. */
function requeueRuled(store: Store, prefix: string): void {
  if (prefix === '') return;
  const rows = store.all<{ asset: number; reference: string }>(
    `SELECT asset_id AS asset, report ->> 'reference' AS reference FROM file_references
     WHERE report IS NOT NULL AND scope IS NOT NULL`,
  );
  const ruled = rows.filter(({ reference }) =>
    spellingsOf(reference).some((spelling) => afterPrefix(prefix, spelling)),
  );
  for (const asset of new Set(ruled.map((it) => it.asset))) requeue(store, asset);
}
