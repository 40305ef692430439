// Finds a source's entry in the ledger when the source is at another path.
import { basename, dirname, join } from 'node:path';
import { realPath } from '../../files/stats.ts';
import type { LedgerEntry } from './ledger.ts';
import { pathKey } from './output-names.ts';
import { marksOf, type SourceMarks } from './source-marks.ts';
import { eachInStretches } from './stretches.ts';

/** What a source's output would be if nothing were in its way. */
export interface Wish {
  source: string;
  wanted: string;
}

/** Equal for an entry and for the file that its source has become. */
interface Clue {
  ofEntry: (entry: LedgerEntry) => string | undefined;
  ofFile: (path: string) => string | undefined;
}

/** For a folder that has moved, and left a link behind. */
export const BY_LINK: Clue = { ofEntry: ({ source }) => realPath(source), ofFile: (path) => path };

export function byMark(mark: keyof SourceMarks, isFree: (entry: LedgerEntry) => boolean): Clue {
  return {
    ofEntry: (entry) => (entry.marks && isFree(entry) ? entry.marks[mark] : undefined),
    ofFile: (path) => marksOf(path)?.[mark],
  };
}

/** Gives each entry to at most one wish for its name, by the first clue that fits. */
export async function matchMoved(
  wishes: Wish[],
  entries: LedgerEntry[],
  clues: Clue[],
  signal?: AbortSignal,
): Promise<Map<Wish, LedgerEntry>> {
  const matches = new Map<Wish, LedgerEntry>();
  for (const { ofEntry, ofFile } of clues) {
    const open = wishes.filter((wish) => !matches.has(wish));
    const wantedNames = new Set(open.map(nameOf));
    const taken = new Set(matches.values());
    const free = entries.filter((entry) => wantedNames.has(nameOf(entry)) && !taken.has(entry));
    const heldNames = new Set(free.map(nameOf));
    const byClue = Map.groupBy(free.reverse(), (entry) => `${nameOf(entry)}\0${ofEntry(entry)}`);
    const match = (wish: Wish): void => {
      const clue = heldNames.has(nameOf(wish)) && ofFile(wish.source);
      const entry = clue && byClue.get(`${nameOf(wish)}\0${clue}`)?.pop();
      if (entry) matches.set(wish, entry);
    };
    await eachInStretches(open, match, signal);
  }
  return matches;
}

/** A folder whose letter case has changed is the same one. */
function nameOf({ wanted }: Wish): string {
  return join(pathKey(dirname(wanted)), basename(wanted));
}
