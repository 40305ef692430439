// A model file is copied as it is, so the files that it names must lie where it looks for them.
import { basename, dirname, extname, posix, sep } from 'node:path';
import type { Warning } from '../../../shared/problem.ts';
import type { OpenedModel } from '../../assets/open-model.ts';
import { safeStem, withoutExtension } from '../../files/names.ts';
import { relativePath } from '../../files/paths.ts';
import { pathKey, safePath } from './output-names.ts';

/** A reference that climbs further than this has its file laid beside the model instead. */
const MOST_FOLDERS_UP = 8;

export interface Collection {
  /** Which file goes to each path from the model's folder in the destination. The model is first. */
  places: Map<string, string>;
  warnings: Warning[];
}

/** A file that the model needs, and where it is looked for. */
interface Need {
  reference: string;
  file: string;
  /** From the model, when the reference is one that works on any machine. */
  route?: string;
  /** The folders and the name of the reference, for a search. */
  parts: string[];
}

export function arrangeOriginals(opened: OpenedModel, modelBytes: Buffer): Collection {
  const needs = needsOf(opened, modelBytes);
  const home = homeOf(opened.path, needs);
  const taken = new Map<string, { place: string; file: string }>();
  const lay = (route: string, file: string): boolean => {
    const place = posix.join(home, route);
    if (!taken.has(pathKey(place))) taken.set(pathKey(place), { place, file });
    return taken.get(pathKey(place))?.file === file;
  };
  lay(safeName(basename(opened.path)), opened.path);

  const warnings = missingFrom(opened);
  const searched = needs.filter(({ route, file }) => route === undefined || !lay(route, file));
  const namesakes = Map.groupBy(searched, ({ parts }) => pathKey(parts.at(-1) ?? ''));
  for (const group of namesakes.values()) {
    // A search tries the bare name first, so files that share one must all go into folders.
    const isAlone = group.every(({ file }) => file === group[0].file);
    for (const { reference, file, parts } of group) {
      if (lay((isAlone ? parts.slice(-1) : parts).join('/'), file)) continue;
      let number = 1;
      while (!lay(`namesake-${number}/${parts.at(-1)}`, file)) number++;
      const message = `Two files have the name of ${reference}, so that one will need relinking.`;
      warnings.push({ code: 'approximated', message });
    }
  }
  return { places: new Map(taken.values().map(({ place, file }) => [place, file])), warnings };
}

function needsOf({ path, model, companions, textures }: OpenedModel, modelBytes: Buffer): Need[] {
  const needs = [...new Set(companions)].map((file): Need => {
    const route = relativePath(dirname(path), file);
    // One outside the model's folder may have been named by an absolute path, or found by a search.
    const isNamedSo = (): boolean =>
      [route, route.replaceAll('/', '\\'), encodeURI(route)].some((it) => modelBytes.includes(it));
    return needOf(route.startsWith('../') && !isNamedSo() ? basename(file) : route, file, '');
  });
  const companionFolders = new Map(
    needs.map(({ file, route = '' }) => [dirname(file), posix.dirname(route)]),
  );
  for (const [index, { reference, path: file }] of textures.entries()) {
    const from = companionFolders.get(model.references[index].folder ?? '') ?? '';
    if (file !== undefined) needs.push(needOf(reference, file, from));
  }
  return needs;
}

function needOf(reference: string, file: string, from: string): Need {
  const written = reference.replaceAll('\\', '/');
  const steps = written.replace(/^\w+:/, '').split('/');
  const stated = steps.pop() || basename(file);
  // A converted copy stands in under its own extension, which is where a search looks next.
  const isSameKind = pathKey(extname(stated)) === pathKey(extname(file));
  const name = safeName(isSameKind ? stated : withoutExtension(stated) + extname(file));
  const folders = steps.filter((step) => !['', '.', '..'].includes(step));
  const need = { reference, file, parts: [...folders.slice(-MOST_FOLDERS_UP).map(safeStem), name] };
  if (/^(\/|\w+:)/.test(written)) return need;

  const route = posix.join(from || '.', ...steps, name);
  const below = route.slice(foldersUp(route) * '../'.length);
  const isPortable = safePath(posix.dirname(below)) === posix.dirname(below).replace(/^\.$/, '');
  return isPortable && foldersUp(route) <= MOST_FOLDERS_UP ? { ...need, route } : need;
}

/** The model lies as deep as its references climb, in folders named like those that it came from. */
function homeOf(path: string, needs: Need[]): string {
  const depth = needs.reduce((most, { route = '' }) => Math.max(most, foldersUp(route)), 0);
  const folders = dirname(path)
    .replace(/\.zip!/i, '')
    .split(sep);
  return Array.from({ length: depth }, (_, i) => safeStem(folders.at(i - depth) ?? '')).join('/');
}

function foldersUp(route: string): number {
  return (/^(\.\.\/)*/.exec(route)?.[0].length ?? 0) / '../'.length;
}

function safeName(name: string): string {
  const stem = withoutExtension(name);
  const extension = name.slice(stem.length + 1);
  return extension ? `${safeStem(stem)}.${safeStem(`_${extension}`).slice(1, 40)}` : safeStem(name);
}

function missingFrom({ textures }: OpenedModel): Warning[] {
  return textures.flatMap(({ reference, status, path }): Warning[] => {
    if (status === 'missing') {
      return [{ code: 'texture-missing', message: `The texture ${reference} was not found.` }];
    }
    const message = `Several files could be the texture ${reference}. This one was used: ${path}`;
    return status === 'ambiguous' ? [{ code: 'approximated', message }] : [];
  });
}
