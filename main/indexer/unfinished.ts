import { onDisk } from '../files/archive.ts';
import { statOf } from '../files/stats.ts';
import type { Reading } from '../library/readings.ts';

/** A copy over a slow link can pause this long, and its file must not be called damaged for that. */
export const COPY_PAUSE_MS = 2000;
/** A server's clock may be ahead. Past this, waiting for ours to catch up would hold up indexing. */
const MOST_CLOCK_LEAD_MS = 60_000;

/**
 * Whether a file looks cut off and was being written about when its reading `began`. The disk is
 * asked, because the watcher says nothing of a file for as long as it keeps growing.
 */
export function mayBeUnfinished(
  { error, contents }: Reading,
  path: string,
  began: number,
): boolean {
  if (error?.code !== 'damaged' && !contents?.counts.damaged) return false;
  const touched = statOf(onDisk(path))?.ctimeMs ?? 0;
  return touched > began - COPY_PAUSE_MS && touched < Date.now() + MOST_CLOCK_LEAD_MS;
}
