// What exports that redo only changes have written into a destination. It lies there, so that it
// needs no library. A line is added for each model, so a kill costs at most the last one.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isWithin, relativePath } from '../../files/paths.ts';
import { statOf } from '../../files/stats.ts';
import { writeWholeFile } from '../../files/write-file.ts';
import { pathKey } from './output-names.ts';

export const LEDGER_FILE = '.vitrine-exports.jsonl';

export interface LedgerEntry {
  source: string;
  wanted: string;
  output: string;
  /** Stands for the files and the options that the output was made from. */
  stamp: string;
  /** Each with its size and time as it was written. */
  files: [path: string, state: string][];
}

/** By the key of each entry's output. */
export function readLedger(folder: string): Map<string, LedgerEntry> {
  return entriesIn(folder, linesOf(folder));
}

export class Ledger {
  private readonly folder: string;
  private readonly entries: Map<string, LedgerEntry>;

  constructor(folder: string) {
    const lines = linesOf(folder);
    this.folder = folder;
    this.entries = entriesIn(folder, lines);
    if (lines.length > 2 * this.entries.size + 100) this.compact();
  }

  has(output: string): boolean {
    return this.entries.has(pathKey(output));
  }

  /** The stamp of what is there, if that came from this source and nobody has touched it. */
  stampOf(source: string, output: string): string | undefined {
    const entry = this.entries.get(pathKey(output));
    if (entry?.source !== source || entry.output !== output) return undefined;
    return entry.files.every(([path, state]) => stateOf(path) === state) ? entry.stamp : undefined;
  }

  record(made: Omit<LedgerEntry, 'files'>, paths: string[]): void {
    const entry: LedgerEntry = { ...made, files: paths.map((path) => [path, stateOf(path)]) };
    try {
      appendFileSync(join(this.folder, LEDGER_FILE), this.lineOf(entry));
    } catch {
      // The output is whole all the same. The next run converts it again, and finds it equal.
    }
  }

  private compact(): void {
    const text = Array.from(this.entries.values(), (entry) => this.lineOf(entry)).join('');
    try {
      writeWholeFile(join(this.folder, LEDGER_FILE), Buffer.from(text), true);
    } catch {
      // It is only longer than it needs to be.
    }
  }

  /** It starts with the line break, which also ends a line that a kill has cut short. */
  private lineOf(entry: LedgerEntry): string {
    return `\n${JSON.stringify(withPaths(entry, (path) => relativePath(this.folder, path)))}`;
  }
}

function linesOf(folder: string): string[] {
  try {
    return readFileSync(join(folder, LEDGER_FILE), 'utf8').split('\n').filter(Boolean);
  } catch {
    return [];
  }
}

function entriesIn(folder: string, lines: string[]): Map<string, LedgerEntry> {
  const entries = new Map<string, LedgerEntry>();
  for (const line of lines) {
    try {
      const entry = withPaths(JSON.parse(line) as LedgerEntry, (path) => join(folder, path));
      const isInside = entry.output !== folder && isWithin(folder, entry.output);
      if (isInside && typeof entry.source === 'string') entries.set(pathKey(entry.output), entry);
    } catch {
      // A line that is cut off or mangled only means that its model is looked at again.
    }
  }
  return entries;
}

function withPaths(entry: LedgerEntry, change: (path: string) => string): LedgerEntry {
  return {
    ...entry,
    wanted: change(entry.wanted),
    output: change(entry.output),
    files: entry.files.map(([path, state]) => [change(path), state]),
  };
}

function stateOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.size} ${stats.mtimeMs}` : 'absent';
}
