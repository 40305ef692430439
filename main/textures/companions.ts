// A picture proves what it is by being decoded. A companion's bytes are taken as they come, so
// which files may be one is decided here.
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { nameKey, withoutExtension } from '../files/names.ts';
import { isWithin } from '../files/paths.ts';
import { listFolder } from './folder-listings.ts';

/** Whether it has one of the extensions, or lies beside the model with the model's own stem. */
export function mayBeCompanion(model: string, path: string, extensions: string[]): boolean {
  if (extensions.includes(extname(path).toLowerCase())) return true;
  const [a, b] = [model, path].map((it) => nameKey(withoutExtension(basename(it))));
  return a === b && dirname(model) === dirname(path);
}

/** Whether a model may name it by its own word: at most two folders up, and in no hidden folder. */
export function isWithinReach(model: string, path: string): boolean {
  const home = dirname(model);
  const isHidden = (name: string): boolean => name.startsWith('.') && name !== '..';
  return (
    isWithin(join(home, '..', '..'), path) &&
    !relative(home, dirname(path)).split(sep).some(isHidden)
  );
}

/** Thousands of models have a `scene.bin`, and that of another would be read as nonsense. */
export function belongsToAnother(model: string, path: string): boolean {
  if (dirname(path) === dirname(model)) return false;
  const owners = [basename(model), withoutExtension(basename(path)) + extname(model)];
  const { files } = listFolder(dirname(path));
  return owners.some((name) => files.has(nameKey(name)));
}
