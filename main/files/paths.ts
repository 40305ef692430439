// A library keeps paths relative to their root, with forward slashes. The root itself is ''.
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Whether an absolute path is the folder, or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** An absolute path, and then each folder above it. */
export function lineageOf(path: string): string[] {
  const lineage = [path];
  for (let at = path; dirname(at) !== at; at = dirname(at)) lineage.push(dirname(at));
  return lineage;
}

export function relativePath(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}

/** Where an absolute path leads once a folder has moved, with all that it holds. */
export function afterMove(path: string, from: string, to: string): string {
  return isWithin(from, path) ? join(to, relative(from, path)) : path;
}

export function childPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** As `isWithin`, for two relative paths. */
export function isAtOrBelow(folder: string, path: string): boolean {
  return (
    folder === '' ||
    path === folder ||
    path.startsWith(`${folder}/`) ||
    path.startsWith(`${folder}!/`)
  );
}
