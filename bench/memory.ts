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
  const kilobytes = familyOf(pid).map((it) => /^VmRSS:\s*(\d+)/m.exec(read(`/proc/${it}/status`)));
  return kilobytes.reduce((sum, match) => sum + Number(match?.[1] ?? 0), 0) * 1024;
}

export function familyOf(pid: number): number[] {
  const lists = globSync(`/proc/${pid}/task/*/children`).map(read);
  return [pid, ...(lists.join(' ').match(/\d+/g) ?? []).map(Number).flatMap(familyOf)];
}

/** Gives nothing for a process that has just ended. */
function read(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}
