import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { toFailure, VitrineError } from '../../shared/problem.ts';
import { onDisk } from '../files/archive.ts';
import { readError } from '../files/file-errors.ts';
import { readWholeFile } from '../files/read-file.ts';
import { versionOf } from '../files/stats.ts';
import { decodeImage } from '../images/codecs.ts';
import { decodedIfNeeded } from '../images/deferred-picture.ts';
import type { Size } from '../images/image-format.ts';
import { readImageHeader } from '../images/image-type.ts';
import type { Picture, Use } from '../images/picture.ts';
import { canBeShown } from './texture-names.ts';

const TRUESPACE_IMAGES = ['.txr', '.tab', '.t1d', '.e2d'];
const MOST_CACHED_BYTES = 48 * 1024 ** 2;

interface Loaded {
  picture: Picture;
  size: Size;
  /** What it takes once it is decoded. */
  bytes: number;
}

/** Neighbouring models tend to share textures. The oldest entry is the least recently used. */
const cache = new Map<string, Loaded>();
let cachedBytes = 0;

/** What is not a picture is refused, whatever its name. */
export function loadPicture(path: string, use: Use = 'file'): Picture {
  const key = cacheKey(path);
  const loaded = cache.get(key) ?? load(path, use);
  if (!cache.delete(key)) cachedBytes += loaded.bytes;
  cache.set(key, loaded);

  for (const [oldKey, { bytes }] of cache) {
    if (cachedBytes <= MOST_CACHED_BYTES) break;
    cache.delete(oldKey);
    cachedBytes -= bytes;
  }
  return loaded.picture;
}

/** Gives nothing for one that can't be read. Loading it then says why. */
export function measurePicture(path: string): Size | undefined {
  try {
    return cache.get(cacheKey(path))?.size ?? readImageHeader(readWholeFile(path));
  } catch {
    return undefined;
  }
}

function cacheKey(path: string): string {
  try {
    return `${versionOf(statSync(onDisk(path)))} ${path}`;
  } catch (error) {
    throw readError(path, error);
  }
}

function load(path: string, use: Use): Loaded {
  const name = basename(path);
  const file = readWholeFile(path);
  const decode = (): Picture => decodePicture(name, file);
  const picture = use === 'pixels' ? decode() : decodedIfNeeded(name, file, decode);
  const { width, height } = readImageHeader(file) ?? picture.pixels;
  return { picture, size: { width, height }, bytes: width * height * 4 };
}

function decodePicture(name: string, bytes: Buffer): Picture {
  try {
    const { pixels, original } = decodeImage(bytes);
    return { name, pixels, original };
  } catch (error) {
    const { code, message } = toFailure(error);
    const cause = TRUESPACE_IMAGES.includes(extname(name).toLowerCase())
      ? "it is in trueSpace's own picture format"
      : message;
    // The search prefers a converted copy only to a file whose name says that it can't be shown.
    const wantsCopy = code === 'unsupported' && !canBeShown(name);
    const advice = wantsCopy ? ' Put a PNG, JPEG or BMP of the same name beside it.' : '';
    throw new VitrineError(code, `${name} can't be decoded: ${cause}.${advice}`);
  }
}
