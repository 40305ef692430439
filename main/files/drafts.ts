// What is being written has a hidden name that says whose it is, so that it can be cleared away
// once that process is dead.
import { readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode } from './file-errors.ts';
import { statOf } from './stats.ts';

const DRAFT_NAME = /^\.vitrine-(\d+)-([a-z\d]+)(?:-[a-z\d]+)?\.part$/;
const MACHINE =
  hostname()
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .slice(0, 40) || 'local';
/** Another machine's process can't be asked after, and a process id can be given out again. */
const ABANDONED_AFTER_MS = 7 * 24 * 3600_000;

export function draftName(): string {
  return `.vitrine-${process.pid}-${MACHINE}-${Math.random().toString(36).slice(2)}.part`;
}

/** Removes the drafts that killed processes have left directly in a folder. */
export function clearAbandonedDrafts(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [, pid, machine] = DRAFT_NAME.exec(name) ?? [];
      if (pid === undefined) continue;
      const path = join(folder, name);
      const isOld = Date.now() - (statOf(path)?.mtimeMs ?? 0) > ABANDONED_AFTER_MS;
      if (isOld || (machine === MACHINE && !isAlive(Number(pid)))) removeDraft(path);
    }
  } catch {
    // The folder may not exist yet. If it can't be used, writing there will say why.
  }
}

/** A draft that can't be removed now is left for `clearAbandonedDrafts`. */
export function removeDraft(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // Its disk has gone, or another program holds it.
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
