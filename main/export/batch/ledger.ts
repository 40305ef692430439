// What exports that redo only changes have written into a destination. It lies there, so that it
// needs no library. A line is added for each model, so a kill costs at most the last one.
import { appendFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isWithin, relativePath } from '../../files/paths.ts';
import { statOf } from '../../files/stats.ts';
import { writeWholeFile } from '../../files/write-file.ts';
import { pathKey } from './output-names.ts';
import { eachInStretches } from './stretches.ts';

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

export class Ledger {
  private readonly folder: string;
  /** By the key of each entry's output. */
  private readonly byOutput = new Map<string, LedgerEntry>();
  private lineCount = 0;

  private constructor(folder: string) {
    this.folder = folder;
  }

  /** It is empty where no update has been. Reading changes nothing. */
  static async read(folder: string): Promise<Ledger> {
    const ledger = new Ledger(folder);
    const text = await readFile(join(folder, LEDGER_FILE), 'utf8').catch(() => '');
    await eachInStretches(text.split('\n').filter(Boolean), (line) => ledger.takeIn(line));
    return ledger;
  }

  entries(): Iterable<LedgerEntry> {
    return this.byOutput.values();
  }

  /** The source that a file was made from, if nobody has touched the file since. */
  originOf(path: string): string | undefined {
    const entry = this.byOutput.get(pathKey(path));
    const isAsWritten = entry?.files.some((it) => it[0] === path && it[1] === stateOf(path));
    return isAsWritten ? entry?.source : undefined;
  }

  has(output: string): boolean {
    return this.byOutput.has(pathKey(output));
  }

  /** The stamp of what is there, if that came from this source and nobody has touched it. */
  stampOf(source: string, output: string): string | undefined {
    const entry = this.byOutput.get(pathKey(output));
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

  /** Drops the lines that later ones have replaced, once they are most of the file. */
  compact(): void {
    if (this.lineCount <= 2 * this.byOutput.size + 100) return;
    const text = Array.from(this.entries(), (entry) => this.lineOf(entry)).join('');
    try {
      writeWholeFile(join(this.folder, LEDGER_FILE), Buffer.from(text), true);
    } catch {
      // It is only longer than it needs to be.
    }
  }

  private takeIn(line: string): void {
    const { folder } = this;
    this.lineCount++;
    try {
      const entry = withPaths(JSON.parse(line) as LedgerEntry, (path) => join(folder, path));
      const isInside = entry.output !== folder && isWithin(folder, entry.output);
      if (isInside && typeof entry.source === 'string') {
        this.byOutput.set(pathKey(entry.output), entry);
      }
    } catch {
      // A line that is cut off or mangled only means that its model is looked at again.
    }
  }

  /** It starts with the line break, which also ends a line that a kill has cut short. */
  private lineOf(entry: LedgerEntry): string {
    return `\n${JSON.stringify(withPaths(entry, (path) => relativePath(this.folder, path)))}`;
  }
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
