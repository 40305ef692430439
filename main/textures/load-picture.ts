import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { toFailure, VitrineError } from '../../shared/problem.ts';
import { onDisk } from '../files/archive.ts';
import { readError } from '../files/file-errors.ts';
import { readWholeFile } from '../files/read-file.ts';
import { versionOf } from '../files/stats.ts';
import { decodeImage } from '../images/codecs.ts';
import type { Picture } from '../images/picture.ts';
import { canBeShown } from './texture-names.ts';

const TRUESPACE_IMAGES = ['.txr', '.tab', '.t1d', '.e2d'];
const MOST_CACHED_BYTES = 48 * 1024 ** 2;

/** Neighbouring models tend to share textures. The oldest entry is the least recently used. */
const cache = new Map<string, Picture>();

/** Decodes a texture file. What is not a picture is refused, whatever its name. */
export function loadPicture(path: string): Picture {
  const key = cacheKey(path);
  const picture = cache.get(key) ?? decodePicture(path);
  cache.delete(key);
  cache.set(key, picture);

  let bytes = cache.values().reduce((sum, { pixels }) => sum + pixels.data.length, 0);
  for (const [oldKey, { pixels }] of cache) {
    if (bytes <= MOST_CACHED_BYTES) break;
    cache.delete(oldKey);
    bytes -= pixels.data.length;
  }
  return picture;
}

function cacheKey(path: string): string {
  try {
    return `${versionOf(statSync(onDisk(path)))} ${path}`;
  } catch (error) {
    throw readError(path, error);
  }
}

function decodePicture(path: string): Picture {
  const name = basename(path);
  const bytes = readWholeFile(path);
  try {
    const { pixels, original } = decodeImage(bytes);
    return { name, pixels, original };
  } catch (error) {
    const { code, message } = toFailure(error);
    const cause = TRUESPACE_IMAGES.includes(extname(path).toLowerCase())
      ? "it is in trueSpace's own picture format"
      : message;
    // The search prefers a converted copy only to a file whose name says that it can't be shown.
    const wantsCopy = code === 'unsupported' && !canBeShown(name);
    const advice = wantsCopy ? ' Put a PNG, JPEG or BMP of the same name beside it.' : '';
    throw new VitrineError(code, `${name} can't be decoded: ${cause}.${advice}`);
  }
}
