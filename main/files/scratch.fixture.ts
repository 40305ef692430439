import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export type Files = Record<string, Uint8Array | string>;

export const COBOL = '       IDENTIFICATION DIVISION.\n       PROGRAM-ID. PAYROLL.\n';

/** A new folder that lasts as long as the test. */
export function scratch(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vt-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  put(folder, files);
  return folder;
}

export function put(folder: string, files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

export function namesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
}

/** Differs after any write below the folder, even of a file that was removed again. */
export function stateOf(folder: string) {
  return ['', ...namesIn(folder)].map((name) => {
    const { size, mtimeMs, ctimeMs } = statSync(join(folder, name));
    return { name, size, mtimeMs, ctimeMs };
  });
}
