import { lstat, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pollPause } from './intervals.ts';

/** Polls the links that have lost their targets, since nothing would tell of their return. */
export class BrokenLinks implements Disposable {
  private readonly root: string;
  private readonly onMended: (link: string) => void;
  private readonly links = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(root: string, onMended: (link: string) => void) {
    this.root = root;
    this.onMended = onMended;
  }

  /** A path that turns out to be no link is forgotten. */
  add(path: string): void {
    this.links.add(path);
    this.timer ??= this.pollAfter(performance.now());
  }

  [Symbol.dispose](): void {
    clearTimeout(this.timer);
    this.links.clear();
  }

  private pollAfter(began: number): NodeJS.Timeout {
    return setTimeout(() => void this.poll(), pollPause(began));
  }

  private async poll(): Promise<void> {
    const began = performance.now();
    for (const link of this.links) {
      const path = join(this.root, link);
      const [own, target] = await Promise.all(
        [lstat(path), stat(path)].map((it) => it.catch(() => undefined)),
      );
      if (!own?.isSymbolicLink()) this.links.delete(link);
      else if (target && this.links.delete(link)) this.onMended(link);
    }
    this.timer = this.links.size > 0 ? this.pollAfter(began) : undefined;
  }
}
