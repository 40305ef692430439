import { appendFileSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { printable } from '../cli/terminal.ts';

const MOST_BYTES = 1024 ** 2;
const LONGEST_LINE = 2000;

/** What went wrong, in a file of bounded size, with one earlier file beside it. */
export class Log {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /** Synchronous, so that the last words before a crash are kept. */
  write(source: 'app' | 'engine' | 'page', text: string): void {
    const start = `${new Date().toISOString()} ${source}:`;
    const lines = text.trimEnd().split(/\r?\n/);
    const entry = lines.map((line) => `${start} ${printable(line.slice(0, LONGEST_LINE))}\n`);
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (size > MOST_BYTES) renameSync(this.path, `${this.path}.old`);
      appendFileSync(this.path, entry.join(''));
    } catch {
      // There is nowhere left to report that.
    }
  }

  lastLines(count: number): string[] {
    return [`${this.path}.old`, this.path].flatMap(linesOf).slice(-count);
  }
}

function linesOf(path: string): string[] {
  try {
    return readFileSync(path, 'utf8').split('\n').slice(0, -1);
  } catch {
    return [];
  }
}
