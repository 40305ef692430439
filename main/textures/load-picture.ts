import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { toFailure, VitrineError } from '../../shared/problem.ts';
import { onDisk } from '../files/archive.ts';
import { readError } from '../files/file-errors.ts';
import { readHeadAtOnce, readInParts, readWholeFile } from '../files/read-file.ts';
import { versionOf } from '../files/stats.ts';
import { decodeHalved, decodeImage } from '../images/codecs.ts';
import { freeLargePictures } from '../images/collect-garbage.ts';
import { decodedIfNeeded, sizeOf } from '../images/deferred-picture.ts';
import type { Size } from '../images/image-format.ts';
import { readHeaderInHead, readImageHeader } from '../images/image-type.ts';
import type { Picture, Use } from '../images/picture.ts';
import { canBeShown } from './texture-names.ts';

const TRUESPACE_IMAGES = ['.txr', '.tab', '.t1d', '.e2d'];
/** A JPEG's size comes after its notes, and a TIFF's may come last. */
const USUAL_HEADER_BYTES = 64 * 1024;
const MOST_CACHED_BYTES = 48 * 1024 ** 2;

/** Neighbouring models tend to share textures. The oldest entry is the least recently used. */
const cache = new Map<string, { picture: Picture; bytes: number }>();
let cachedBytes = 0;

/** What is not a picture is refused, whatever its name. */
export function loadPicture(path: string, use: Use = 'file'): Picture {
  const key = cacheKey(path, 0);
  return keep(key, cache.get(key)?.picture ?? load(path, use));
}

export async function loadHalved(path: string, halvings: number): Promise<Picture> {
  const key = cacheKey(path, halvings);
  const cached = cache.get(key)?.picture;
  if (cached) return keep(key, cached);
  const name = basename(path);
  await freeLargePictures();
  const pixels = await readInParts(path, (file) =>
    decodeHalved(file, halvings).catch((error: unknown) => {
      throw undecodable(name, error);
    }),
  );
  return keep(key, { name, pixels });
}

/** Gives nothing for one that can't be read. Loading it then says why. */
export async function measurePicture(path: string): Promise<Size | undefined> {
  try {
    const size = readHeaderInHead(await readHeadAtOnce(path, USUAL_HEADER_BYTES));
    return size ?? (await readInParts(path, readImageHeader));
  } catch {
    return undefined;
  }
}

function cacheKey(path: string, halvings: number): string {
  try {
    return `${halvings} ${versionOf(statSync(onDisk(path)))} ${path}`;
  } catch (error) {
    throw readError(path, error);
  }
}

function keep(key: string, picture: Picture): Picture {
  const { width, height } = sizeOf(picture);
  const bytes = width * height * 4;
  if (bytes > MOST_CACHED_BYTES) return picture;
  if (!cache.delete(key)) cachedBytes += bytes;
  cache.set(key, { picture, bytes });

  for (const [oldKey, old] of cache) {
    if (cachedBytes <= MOST_CACHED_BYTES) break;
    cache.delete(oldKey);
    cachedBytes -= old.bytes;
  }
  return picture;
}

function load(path: string, use: Use): Picture {
  const name = basename(path);
  const file = readWholeFile(path);
  const decode = (): Picture => {
    try {
      const { pixels, original } = decodeImage(file);
      return { name, pixels, original };
    } catch (error) {
      throw undecodable(name, error);
    }
  };
  return use === 'pixels' ? decode() : decodedIfNeeded(name, file, decode);
}

function undecodable(name: string, error: unknown): VitrineError {
  const { code, message } = toFailure(error);
  const cause = TRUESPACE_IMAGES.includes(extname(name).toLowerCase())
    ? "it is in trueSpace's own picture format"
    : message;
  // The search prefers a converted copy only to a file whose name says that it can't be shown.
  const wantsCopy = code === 'unsupported' && !canBeShown(name);
  const advice = wantsCopy ? ' Put a PNG, JPEG or BMP of the same name beside it.' : '';
  return new VitrineError(code, `${name} can't be decoded: ${cause}.${advice}`);
}
