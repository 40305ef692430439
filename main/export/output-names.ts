import { basename, extname, join } from 'node:path';
import { nameKey, safeStem, withoutExtension } from '../files/names.ts';

/** Hands out output paths that differ from each other even on a disk that ignores case. */
export class OutputNames {
  private readonly taken = new Set<string>();
  private readonly nextNumbers = new Map<string, number>();
  private readonly isInUse: (path: string) => boolean;

  /** `isInUse` rules out more paths, such as those of files that must be kept. */
  constructor(isInUse: (path: string) => boolean = () => false) {
    this.isInUse = isInUse;
  }

  /** `ship.glb`, then `ship-q3o.glb` for another format's ship, then `ship-2.glb`. */
  forSource(folder: string, source: string, extension: string): string {
    const stem = withoutExtension(basename(source));
    const sourceExtension = extname(source).slice(1).toLowerCase();
    const plain = join(folder, safeStem(stem) + extension);
    const sameFormat = `${nameKey(plain)} ${sourceExtension}`;
    const isOtherFormat = this.taken.has(nameKey(plain)) && !this.taken.has(sameFormat);
    this.taken.add(sameFormat);
    return this.claim(folder, isOtherFormat ? `${stem}-${sourceExtension}` : stem, extension);
  }

  claim(folder: string, wantedStem: string, extension: string): string {
    const stem = join(folder, safeStem(wantedStem));
    for (let number = this.nextNumbers.get(nameKey(stem)) ?? 1; ; number++) {
      const path = (number === 1 ? stem : `${stem}-${number}`) + extension;
      if (this.taken.has(nameKey(path)) || this.isInUse(path)) continue;
      this.nextNumbers.set(nameKey(stem), number + 1);
      this.taken.add(nameKey(path));
      return path;
    }
  }
}
