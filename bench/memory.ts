// The memory of a process and its descendants, from Linux's /proc.
import { globSync, readFileSync } from 'node:fs';

const SAMPLE_EVERY_MS = 25;

export function watchMemory(pid: number): Disposable & { peakBytes(): number } {
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, residentBytes(pid))), SAMPLE_EVERY_MS);
  return { peakBytes: () => peak, [Symbol.dispose]: () => clearInterval(timer) };
}

/** Pages that the processes share, such as Node's own code, count once for each. */
export function residentBytes(pid: number): number {
  return familyOf(pid).reduce((sum, it) => sum + ownResidentBytes(it), 0);
}

export function ownResidentBytes(pid: number): number {
  return Number(/^VmRSS:\s*(\d+)/m.exec(readProc(`/proc/${pid}/status`))?.[1] ?? 0) * 1024;
}

export function familyOf(pid: number): number[] {
  const lists = globSync(`/proc/${pid}/task/*/children`).map(readProc);
  return [pid, ...(lists.join(' ').match(/\d+/g) ?? []).map(Number).flatMap(familyOf)];
}

/** Gives nothing for a process that has just ended. */
export function readProc(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}
