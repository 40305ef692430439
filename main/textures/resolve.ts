import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import type { Reference } from '../../shared/model.ts';
import type { TextureReport } from '../../shared/reports.ts';
import { findEntry, splitArchiveFolder, splitArchivePath } from '../files/archive.ts';
import { nameKey, withoutExtension } from '../files/names.ts';
import { statOf } from '../files/stats.ts';
import { IMAGE_EXTENSIONS } from '../images/image-type.ts';
import { listFolder } from './folder-listings.ts';
import type { Listing } from './listing.ts';

/** No real path is deeper, and each tail costs a search. */
const LONGEST_TAIL = 16;

/** What old models name besides the pictures that can be shown: other pictures, films and sounds. */
const OTHER_EXTENSIONS =
  /\.(tga|tiff?|gif|pcx|iff|lbm|pi?ct|psd|dib|dds|txr|tab|t1d|e2d|avi|flc|mov|wav)$/i;

export function canBeShown(name: string): boolean {
  return IMAGE_EXTENSIONS.includes(extname(name).toLowerCase());
}

/** Whether a file's coming or going may matter to some model. */
export function mayBeReferenced(name: string): boolean {
  return canBeShown(name) || OTHER_EXTENSIONS.test(name);
}

/** Equal for a reference and for every file that could stand in for it. */
export function textureKey(pathOrReference: string): string {
  return nameKey(withoutExtension(splitPath(pathOrReference).at(-1) ?? ''));
}

/** Finds the files that a model's references stand for. */
export function resolveReferences(modelPath: string, references: Reference[]): TextureReport[] {
  const search = new Search(dirname(modelPath));
  return references.map(({ path: reference, role, image }): TextureReport => {
    if (image !== undefined) return { reference, role, status: 'embedded', image };
    const candidates = search.find(reference, role !== 'sound');
    const [path] = candidates;
    if (path === undefined) return { reference, role, status: 'missing' };
    if (candidates.length > 1) return { reference, role, status: 'ambiguous', path, candidates };
    const status = path === search.asWritten(reference) ? 'found' : 'relocated';
    return { reference, role, status, path };
  });
}

function splitPath(path: string): string[] {
  return path.split(/[\\/]|^[A-Za-z]:/).filter((part) => part !== '' && part !== '.');
}

/** The places around one model. Each folder is looked at once, however many references there are. */
class Search {
  private readonly home: string;
  private readonly listings = new Map<string, Listing>();

  constructor(home: string) {
    this.home = home;
  }

  /** Gives nothing for a URL or a network path, which is only a name to search for. */
  asWritten(reference: string): string | undefined {
    const path = reference.replaceAll('\\', '/');
    const isForeign = path.startsWith('//') || (/^\w+:/.test(path) && !isAbsolute(path));
    return isForeign ? undefined : resolve(this.home, path);
  }

  /** A converted copy stands in for a lost picture, and is preferred to one that can't be shown. */
  find(reference: string, isPicture: boolean): string[] {
    const converted = IMAGE_EXTENSIONS.map((it) => withoutExtension(reference) + it);
    const pictures = canBeShown(reference) ? [reference, ...converted] : [...converted, reference];
    for (const spelling of isPicture ? pictures : [reference]) {
      const found = this.findSpelling(spelling);
      if (found.length > 0) return found;
    }
    return [];
  }

  private findSpelling(reference: string): string[] {
    const written = this.asWritten(reference);
    if (written !== undefined && this.isFile(written)) return [written];

    const parts = splitPath(reference).slice(-LONGEST_TAIL);
    const name = parts.slice(-1);
    const tails = parts.map((_, start) => parts.slice(start));
    for (const tail of written === undefined ? [name, ...tails] : [parts, name, ...tails]) {
      const found = this.follow(this.home, tail);
      if (found.length > 0) return found;
    }
    const below = [...this.list(this.home).folders.values()].flat();
    return below.flatMap((folder) => this.follow(join(this.home, folder), name));
  }

  /** The files at a relative path, whatever their case. An exact spelling wins. */
  private follow(folder: string, [first, ...rest]: string[]): string[] {
    if (first === undefined) return [];
    if (first === '..') return this.follow(dirname(folder), rest);
    const { files, folders } = this.list(folder);
    const names = (rest.length === 0 ? files : folders).get(nameKey(first)) ?? [];
    const paths = (names.includes(first) ? [first] : names).map((name) => join(folder, name));
    return rest.length === 0 ? paths : paths.flatMap((path) => this.follow(path, rest));
  }

  /** No archive but the model's own is opened: another may be only in the cloud. */
  private isFile(path: string): boolean {
    const archived = splitArchivePath(path);
    if (!archived) return statOf(path)?.isFile() ?? false;
    const isOwn = archived.archive === splitArchiveFolder(resolve(this.home))?.archive;
    return isOwn && findEntry(archived) !== undefined;
  }

  private list(folder: string): Listing {
    const listing = this.listings.get(folder) ?? listFolder(folder);
    this.listings.set(folder, listing);
    return listing;
  }
}
