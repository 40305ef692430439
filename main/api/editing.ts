import { assetsOf, bearsOnTextures, bearsOnThumbnails, type Edit } from '../library/edits.ts';
import type { Services } from './services.ts';

export function applyEdit(services: Services, edit: Edit): { changed: number } {
  services.history.apply(edit);
  return announceEdit(services, edit);
}

/** For an edit that has just been applied, undone or redone. */
export function announceEdit({ events, indexer }: Services, edit?: Edit): { changed: number } {
  const assets = edit ? assetsOf(edit) : [];
  if (edit && needsRereading(edit)) indexer.followRepairs();
  events.emit({ type: 'library', assets });
  return { changed: assets.length };
}

export function needsRereading(edit: Edit): boolean {
  return bearsOnTextures(edit) || bearsOnThumbnails(edit);
}
