import { extname, join } from 'node:path';
import { nameKey, safeStem, withoutExtension } from '../../files/names.ts';

/** Equal for paths that any disk takes for one. Windows compares in upper case, where ς is σ. */
export function pathKey(path: string): string {
  return nameKey(path.toUpperCase());
}

/** A relative path from a file or an archive, valid on any disk and unable to lead upwards. */
export function safePath(path: string): string {
  const parts = path.split('/').filter((part) => part !== '' && part !== '.');
  return parts.map(safeStem).join('/');
}

/** As `safeStem`, for a name that keeps its extension. */
export function safeName(name: string): string {
  const stem = withoutExtension(name);
  const extension = name.slice(stem.length + 1);
  return extension ? `${safeStem(stem)}.${safeStem(`_${extension}`).slice(1, 40)}` : safeStem(name);
}

function formatOf(source: string): string {
  return extname(source).slice(1).toLowerCase();
}

/** Hands out output paths that differ from each other even on a disk that ignores case. */
export class OutputNames {
  private readonly taken = new Set<string>();
  private readonly nextNumbers = new Map<string, number>();
  private readonly isInUse: (path: string) => boolean;

  /** `isInUse` rules out more paths, such as those of files that must be kept. */
  constructor(isInUse: (path: string) => boolean = () => false) {
    this.isInUse = isInUse;
  }

  reserve(path: string, source = ''): void {
    this.taken.add(pathKey(path)).add(`${pathKey(path)}\0${formatOf(source)}`);
  }

  /** `ship.glb`, then `ship-q3o.glb` for another format's ship, then `ship-2.glb`. */
  forSource(source: string, folder: string, stem: string, extension: string): string {
    const sourceExtension = formatOf(source);
    const plain = pathKey(join(folder, safeStem(stem) + extension));
    const sameFormat = `${plain}\0${sourceExtension}`;
    const isOtherFormat = this.taken.has(plain) && !this.taken.has(sameFormat);
    this.taken.add(sameFormat);
    return this.claim(folder, isOtherFormat ? `${stem}-${sourceExtension}` : stem, extension);
  }

  claim(folder: string, wantedStem: string, extension: string): string {
    const stem = join(folder, safeStem(wantedStem));
    const stemKey = pathKey(stem + extension);
    for (let number = this.nextNumbers.get(stemKey) ?? 1; ; number++) {
      const path = (number === 1 ? stem : `${stem}-${number}`) + extension;
      const key = number === 1 ? stemKey : pathKey(path);
      if (this.taken.has(key) || this.isInUse(path)) continue;
      if (number > 1) this.nextNumbers.set(stemKey, number + 1);
      this.taken.add(key);
      return path;
    }
  }
}
