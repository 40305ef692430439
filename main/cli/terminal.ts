import { basename } from 'node:path';
import type { Problem } from '../../shared/problem.ts';

/** `interrupted` is what a shell reports of a command that Ctrl+C has ended. */
export const EXIT = { done: 0, someFailed: 1, wrongCall: 2, interrupted: 130 } as const;

/** A call that can't be carried out as it was typed. */
export class UsageError extends Error {}

export interface GlobalOptions {
  json?: boolean;
  library?: string;
}

/** Text from a file must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function print(line = ''): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function printNotice(line: string): void {
  clearProgress();
  process.stderr.write(`${printable(line)}\n`);
}

export function printProblem(path: string, { message }: Problem): void {
  printNotice(message.includes(path) ? message : `${basename(path)}: ${message}`);
}

export function printJson(value: unknown): void {
  // JSON escapes the first block of control characters, and not the second or the overrides.
  const json = JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined).replace(
    /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  process.stdout.write(`${json}\n`);
}

/** Columns of numbers stand to the right. */
export function printTable(rows: string[][], indent = ''): void {
  const columns = rows[0]?.map((_, column) => ({
    width: rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    isNumeric: rows.length > 1 && rows.slice(1).every((row) => /^[\d,]+$/.test(row[column])),
  }));
  for (const row of rows) {
    const cells = row.map((cell, column) => {
      const { width, isNumeric } = columns[column];
      return isNumeric ? cell.padStart(width) : cell.padEnd(width);
    });
    print(indent + cells.join('  ').trimEnd());
  }
}

let showsProgress = false;

export function showProgress(line: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${printable(line)}`);
  showsProgress = true;
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write('\r\x1b[K');
  showsProgress = false;
}
