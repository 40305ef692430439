// What exports that redo only changes have written into a destination. It lies there, so that it
// needs no library. A line is added for each model, so a kill costs at most the last one.
import { appendFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Warning } from '../../../shared/problem.ts';
import { isWithin, relativePath } from '../../files/paths.ts';
import { sha256OfFile } from '../../files/sha256.ts';
import { statOf } from '../../files/stats.ts';
import { writeWholeFile } from '../../files/write-file.ts';
import { pathKey } from './output-names.ts';
import type { SourceMarks } from './source-marks.ts';
import { eachInStretches } from './stretches.ts';

export const LEDGER_FILE = '.vitrine-exports.jsonl';

/** What is optional here is absent from the lines of earlier releases. */
export interface MadeOutput {
  source: string;
  wanted: string;
  output: string;
  /** Stands for the files and the options that the output was made from. */
  stamp: string;
  marks?: SourceMarks;
  flaws?: Warning[];
  /** The references whose files were usable, and found without searching the whole library. */
  sure?: string[];
  /** The other usable ones. */
  guessed?: string[];
}

/** The state is its size and time as it was written. */
type WrittenFile = [path: string, state: string, sha256?: string];

export interface LedgerEntry extends MadeOutput {
  files: WrittenFile[];
}

export class Ledger {
  private readonly folder: string;
  /** By the key of each entry's output. */
  private readonly byOutput = new Map<string, LedgerEntry>();
  /** By the key of its path. Also those that a model's latest output no longer has. */
  private readonly written = new Map<string, WrittenFile>();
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

  get isEmpty(): boolean {
    return this.byOutput.size === 0;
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

  entryOf(output: string): LedgerEntry | undefined {
    return this.byOutput.get(pathKey(output));
  }

  lists(path: string): boolean {
    return this.written.has(pathKey(path));
  }

  /** Whether a file is as an update wrote it. A copy or a checkout changes only its time. */
  async hasWritten(path: string): Promise<boolean> {
    const [, state = '', sha256] = this.written.get(pathKey(path)) ?? [];
    // An earlier release noted no hash, which leaves the size to go by.
    if (sha256 === undefined) return state.startsWith(`${statOf(path)?.size} `);
    return sha256 === (await sha256OfFile(path).catch(() => undefined));
  }

  /** The stamp of what is there, if that came from this source and nobody has touched it. */
  stampOf(source: string, output: string): string | undefined {
    const entry = this.byOutput.get(pathKey(output));
    if (entry?.source !== source || entry.output !== output) return undefined;
    // Converting it once more gives an earlier release's line all that it lacks.
    if (!entry.flaws || !entry.sure) return undefined;
    return entry.files.every(([path, state]) => stateOf(path) === state) ? entry.stamp : undefined;
  }

  record(made: MadeOutput, files: { path: string; sha256: string }[]): void {
    const written = files.map(({ path, sha256 }): WrittenFile => [path, stateOf(path), sha256]);
    this.append([{ ...made, files: written }]);
  }

  /** Notes in the file where the sources are now. */
  moveSources(moved: (source: string) => string): void {
    const entries = [...this.entries()].flatMap((entry) => {
      const source = moved(entry.source);
      return source === entry.source ? [] : { ...entry, source };
    });
    if (entries.length > 0) this.append(entries);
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

  private append(entries: LedgerEntry[]): void {
    try {
      appendFileSync(join(this.folder, LEDGER_FILE), entries.map((it) => this.lineOf(it)).join(''));
    } catch {
      // No output is harmed. The next run converts it again, or after a move may give it a number.
    }
  }

  private takeIn(line: string): void {
    const { folder } = this;
    this.lineCount++;
    try {
      const entry = withPaths(JSON.parse(line) as LedgerEntry, (path) => join(folder, path));
      const isInside = entry.output !== folder && isWithin(folder, entry.output);
      const areFlawsSound = (entry.flaws ?? []).every(({ message }) => typeof message === 'string');
      const isSound = areFlawsSound && [entry.sure ?? [], entry.guessed ?? []].every(Array.isArray);
      if (!isInside || typeof entry.source !== 'string' || !isSound) return;
      this.byOutput.set(pathKey(entry.output), entry);
      for (const file of entry.files) this.written.set(pathKey(file[0]), file);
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
    files: entry.files.map(([path, ...rest]) => [change(path), ...rest]),
  };
}

function stateOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.size} ${stats.mtimeMs}` : 'absent';
}
