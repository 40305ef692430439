// Reads Linux's process table, which needs no program to be installed.
import { readdirSync, readFileSync } from 'node:fs';

function statusOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/status`, 'utf8');
  } catch {
    return '';
  }
}

/** One that has ended, and only waits for a parent to notice, is not running. */
export function isRunning(pid: number): boolean {
  return /^State:\s+[^ZX\s]/m.test(statusOf(pid));
}

/** Its files stay open until the last but one has gone. */
export function threadsOf(pid: number): number {
  return Number(/^Threads:\s+(\d+)/m.exec(statusOf(pid))?.[1] ?? 0);
}

export function childrenOf(parent: number): number[] {
  const all = readdirSync('/proc').map(Number).filter(Number.isInteger);
  return all.filter((pid) => statusOf(pid).includes(`\nPPid:\t${parent}\n`));
}
