import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { writeWholeFile } from '../files/write-file.ts';

const Pixels = v.pipe(v.number(), v.integer());
export const Theme = v.picklist(['system', 'light', 'dark']);

/** Each value falls back by itself, so that no file can keep the window from opening. */
const Saved = v.object({
  bounds: v.fallback(
    v.optional(v.object({ x: Pixels, y: Pixels, width: Pixels, height: Pixels })),
    undefined,
  ),
  maximized: v.fallback(v.boolean(), false),
  theme: v.fallback(Theme, 'system'),
  /** Those that the person has opened models with, the latest first. */
  programs: v.fallback(v.array(v.string()), []),
});
type Saved = v.InferOutput<typeof Saved>;

/** What the shell must know before there is a page, or must not let the page decide. */
export class Settings {
  saved: Readonly<Saved>;
  private readonly path: string;

  constructor(path: string) {
    this.path = path;
    try {
      this.saved = v.parse(Saved, JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      this.saved = v.parse(Saved, {});
    }
  }

  change(change: Partial<Saved>): void {
    this.saved = { ...this.saved, ...change };
    try {
      writeWholeFile(this.path, Buffer.from(JSON.stringify(this.saved)), true);
    } catch {
      // They still hold for this run, and a full disk must not stop the window from closing.
    }
  }
}
