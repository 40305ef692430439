// A database can be sound and yet behind its backups: its log was lost, or an older one put back.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { TypedData } from '../../shared/typed-data.ts';
import { backupMark } from './backup-mark.ts';
import { latestBackup, newestBackupTime, writeKept } from './backups.ts';
import { exportTypedData } from './data-export.ts';
import { fromLabelling } from './labels.ts';
import type { Store } from './store.ts';

/** The path of a backup that is later than the database, and holds something that it lacks. */
export function backupAhead(store: Store): string | undefined {
  const mark = backupMark(store);
  // Without a mark, what the database lacks may have been deleted since the backup.
  if (mark === undefined || newestBackupTime(store.folder) <= mark) return undefined;
  const { backup } = latestBackup(store.folder);
  if (!backup || backup.time <= mark) return undefined;
  return factsOf(backup.data).isSubsetOf(factsOf(exportTypedData(store))) ? undefined : backup.path;
}

/** Gives what to tell the person. Nothing is merged, since they may have meant to go back. */
export function keepBackupAhead(store: Store): string | undefined {
  const path = backupAhead(store);
  if (path === undefined) return undefined;
  const kept = writeKept(store.folder, basename(path), readFileSync(path));
  store.run('UPDATE state SET needs_backup = 1');
  return (
    "The library's database is older than its latest backup, and lacks some of what you typed. " +
    `That backup is kept as ${kept}. Import it to get that back, as "vitrine data import" does.`
  );
}

function factsOf(data: TypedData): Set<string> {
  const { roots, collections, searches, textureFolders, presets, standingExports } = data;
  const labels = roots.flatMap((root) =>
    root.assets.flatMap((asset) =>
      fromLabelling(0, asset).map((label) => [root.path, asset.path, label]),
    ),
  );
  const facts = [
    ...labels,
    ...roots.map(({ path }) => ['root', path]),
    ...roots.flatMap(({ path, ignore }) => ignore.map((pattern) => ['ignore', path, pattern])),
    ...collections.map((name) => ['collection', name]),
    ...searches.map(({ name, query }) => ['search', name, query]),
    ...(textureFolders ?? []).map(({ path, prefix }) => ['textures', path, prefix]),
    ...(presets ?? []).map(({ name }) => ['preset', name]),
    ...(standingExports ?? []).map(({ folder, destination }) => ['export', folder, destination]),
  ];
  return new Set(facts.map((fact) => JSON.stringify(fact)));
}
