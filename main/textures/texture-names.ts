// Which files' names may stand for the name in a reference.
import { extname } from 'node:path';
import { once } from '../../shared/once.ts';
import { nameKey, withoutExtension } from '../files/names.ts';
import { IMAGE_EXTENSIONS } from '../images/image-type.ts';
import { percentDecoded, plainSpelling, recodedSpellings, splitPath } from './spellings.ts';
import { firstTileOf, tileNumber } from './tiles.ts';

/** The pictures that can't be shown, films and sounds that models often name. */
const OTHER_MEDIA = /\.(pi?ct|psd|exr|hdr|ktx2?|txr|tab|t1d|e2d|avi|flc|mov|wav)$/i;
/** Models seldom name these, and to index them would take in all of a person's music and films. */
const RARE_MEDIA =
  /\.(avif|basis|cin|dpx|heic|jp2|jxl|pic|p[bgpn]m|psb|rgba?|rla|rpf|sgi|svg|tx|fli|m4v|mkv|mp4|mpe?g|ogv|webm|wmv|aiff?|au|flac|m4a|midi?|mp3|ogg|wma)$/i;
const COMPANIONS = /\.(mtl|bin|glbin|glbuf)$/i;
const SHORT_NAME = /^([^ .]{1,6})~([1-9]\d?)(\.[^ .]{1,3})?$/;
/** All that is left of a name from its tenth short form on. */
const SHORT_KEY_LENGTH = 5;

/** `same` ignores letter case and Unicode form. `tile` is any of a set, such as `skin.<UDIM>.png`. */
export type Match = 'same' | 'extension' | 'short-name' | 'tile';

/** A file may be what a reference means only if the two share one of these. */
export interface NameKeys {
  key: string;
  shortKey: string;
}

export function canBeShown(name: string): boolean {
  return IMAGE_EXTENSIONS.includes(extname(name).toLowerCase());
}

export function isMedia(name: string): boolean {
  return canBeShown(name) || OTHER_MEDIA.test(name) || RARE_MEDIA.test(name);
}

/** Whether a file's coming or going may matter to some model. */
export function mayBeReferenced(name: string): boolean {
  return canBeShown(name) || OTHER_MEDIA.test(name) || COMPANIONS.test(name);
}

export function keysOfFile(path: string): NameKeys {
  const name = lastPart(path);
  return keysOf(name, SHORT_NAME.test(name));
}

/** A short name seeks long ones, and a long name short ones. */
export function keysOfReference(reference: string): NameKeys {
  const name = lastPart(plainSpelling(reference));
  return keysOf(name, !SHORT_NAME.test(name));
}

/** The further keys that its file may have: in another code page, or as the first tile of a set. */
export function otherKeysOfReference(reference: string): NameKeys[] {
  const names = [firstTileOf(reference) ?? [], recodedSpellings(reference)].flat();
  const byKey = new Map(names.map(keysOfReference).map((keys) => [keys.key, keys]));
  if (byKey.size > 0) byKey.delete(keysOfReference(reference).key);
  return [...byKey.values()];
}

/** Gives a function that finds those of the files that share a key with a reference. */
export function indexByKeys(files: string[]): (reference: string) => string[] {
  const byKey = new Map<string, string[]>();
  for (const file of files) {
    const { key, shortKey } = keysOfFile(file);
    for (const it of [key, shortKey]) once(byKey, it, () => []).push(file);
  }
  return (reference) => {
    const { key, shortKey } = keysOfReference(reference);
    return [...new Set([key, shortKey].flatMap((it) => byKey.get(it) ?? []))];
  };
}

function keysOf(name: string, isFiledAsShort: boolean): NameKeys {
  const start = (SHORT_NAME.exec(name)?.[1].toLowerCase() ?? dosStem(name)).slice(
    0,
    SHORT_KEY_LENGTH,
  );
  return {
    key: nameKey(withoutExtension(name)),
    shortKey: isFiledAsShort ? `~${start}` : `${start}~`,
  };
}

function lastPart(path: string): string {
  return splitPath(percentDecoded(path)).at(-1) ?? '';
}

/** Those of one folder's names that fit best. Another extension counts only for a picture. */
export function bestNames(
  wanted: string,
  names: string[],
  match: Match,
  isPicture: boolean,
): string[] {
  const ranks = names.map((name) => rankOf(wanted, name, match, isPicture));
  const best = ranks.reduce((a, b) => Math.min(a, b), Infinity);
  const fitting = best === Infinity ? [] : names.filter((_, index) => ranks[index] === best);
  // DOS numbered them as they were made, which is often their order by name.
  const likeliest = match === 'short-name' ? Number(SHORT_NAME.exec(wanted)?.[2] ?? 1) - 1 : 0;
  return [...fitting.splice(likeliest, 1), ...fitting];
}

/** Lower is better, and Infinity is no fit. */
function rankOf(wanted: string, name: string, match: Match, isPicture: boolean): number {
  if (match === 'same') {
    return name === wanted ? 0 : nameKey(name) === nameKey(wanted) ? 1 : Infinity;
  }
  if (match === 'tile') return tileNumber(wanted, name) === undefined ? Infinity : 0;
  const [wantedType, type] = [wanted, name].map((it) => extname(it).toLowerCase());
  const asCopy = isPicture && canBeShown(name) ? 1 + IMAGE_EXTENSIONS.indexOf(type) : Infinity;
  if (match === 'extension') {
    const [a, b] = [wanted, name].map((it) => nameKey(withoutExtension(it)));
    return a === b ? asCopy : Infinity;
  }
  if (!isShortFor(wanted, name) && !isShortFor(name, wanted)) return Infinity;
  return wantedType.slice(0, 4) === type.slice(0, 4) ? 0 : asCopy;
}

/** Whether DOS might have shown the long name as the short one, extensions apart. */
function isShortFor(short: string, long: string): boolean {
  const [, start, number] = SHORT_NAME.exec(short) ?? [];
  if (start === undefined || SHORT_NAME.test(long)) return false;
  return dosStem(long).slice(0, 7 - number.length) === start.toLowerCase();
}

function dosStem(name: string): string {
  return nameKey(withoutExtension(name))
    .replace(/[ .]/g, '')
    .replace(/[+,;=[\]]|[^!-~]/gu, '_');
}
