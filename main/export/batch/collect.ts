// A model file is copied as it is, so the files that it names must lie where it looks for them.
import { basename, dirname, extname, posix, sep } from 'node:path';
import type { Warning } from '../../../shared/problem.ts';
import type { ReferenceReport, TextureReport } from '../../../shared/reports.ts';
import { listed } from '../../../shared/wording.ts';
import type { OpenedModel } from '../../assets/open-model.ts';
import { safeStem, withoutExtension } from '../../files/names.ts';
import { readWholeFile } from '../../files/read-file.ts';
import { mapPathsIn } from '../../formats/obj/map-paths.ts';
import { originalOf } from '../../textures/originals.ts';
import { Resolver } from '../../textures/resolve.ts';
import { recodedSpellings, splitPath, statedSpellings } from '../../textures/spellings.ts';
import { tilesBeside } from '../../textures/tiles.ts';
import { pathKey, safeName, safePath } from './output-names.ts';

/** A reference that climbs further than this has its file laid beside the model instead. */
const MOST_FOLDERS_UP = 8;

/** A model, with the references by which it asked for its companions. */
export interface Original extends OpenedModel {
  asked: ReferenceReport[];
}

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
  /** It is of another type than the model asks for, and so can't have that name. */
  isStandIn: boolean;
}

export function arrangeOriginals(opened: Original): Collection {
  const spares = sparesOf(opened);
  const needs = [
    ...needsOf(opened),
    ...spares.flatMap(({ reference, path }) => (path ? needOf(reference, path, '') : [])),
  ];
  const home = homeOf(opened.path, needs);
  const taken = new Map<string, { place: string; file: string }>();
  const lay = (route: string, file: string): boolean => {
    const place = posix.join(home, route);
    if (!taken.has(pathKey(place))) taken.set(pathKey(place), { place, file });
    return taken.get(pathKey(place))?.file === file;
  };
  lay(safeName(basename(opened.path)), opened.path);

  const warnings = [
    ...missingFrom(opened, spares),
    ...spareMapsIn(opened),
    ...standInsAmong(needs),
  ];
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

function needsOf({ path: modelFile, model, asked, textures }: Original): Need[] {
  const needs = asked.flatMap(({ reference, path }) => (path ? needOf(reference, path, '') : []));
  const companionFolders = new Map(
    needs.map(({ file, route = '' }) => [dirname(file), posix.dirname(route)]),
  );
  for (const [index, report] of textures.entries()) {
    const { reference, path } = report;
    if (path === undefined) continue;
    const { folder = dirname(modelFile) } = model.references[index];
    const from = companionFolders.get(model.references[index].folder ?? '') ?? '';
    const original = originalOf(report, [folder, dirname(modelFile)]);
    if (original) needs.push(needOf(reference, original, from));
    const tiles = tilesBeside(reference, path);
    for (const it of tiles.length > 0 ? tiles : [{ reference, path }]) {
      const need = needOf(it.reference, it.path, from);
      needs.push(original ? { ...need, isStandIn: false } : need);
    }
  }
  return needs;
}

/** No picture of another type will do for one of these. */
function sparesOf({ model, path: modelFile }: Original): TextureReport[] {
  const resolver = new Resolver(modelFile);
  return [...new Set(model.sparePictures)].map((reference) => {
    const { report } = resolver.texture({ path: reference, role: 'other' });
    const isStandIn = report.renamed === 'extension';
    const path = isStandIn ? originalOf(report, [dirname(modelFile)]) : report.path;
    return {
      reference,
      path,
      status: path ? report.status : 'missing',
      role: 'other',
      unused: true,
    };
  });
}

function standInsAmong(needs: Need[]): Warning[] {
  return needs.flatMap(({ reference, route, parts, isStandIn }): Warning[] => {
    const message = `${reference} is copied as ${parts.at(-1)}, which other programs won't look for.`;
    return isStandIn && route ? [{ code: 'approximated', message }] : [];
  });
}

function needOf(reference: string, file: string, from: string): Need {
  const written = spellingFor(reference, file);
  const steps = splitPath(written);
  const stated = steps.pop() ?? basename(file);
  // A converted copy stands in under its own extension, which is where a search looks next.
  const isSameKind = ['', pathKey(extname(stated))].includes(pathKey(extname(file)));
  const name = safeName(isSameKind ? stated : withoutExtension(stated) + extname(file));
  const folders = steps.filter((step) => step !== '..').slice(-MOST_FOLDERS_UP);
  const parts = [...folders.map(safeStem), name];
  const need = { reference, file, parts, isStandIn: !isSameKind };
  if (/^\/|:/.test(written)) return need;

  const route = posix.join(from || '.', ...steps, name);
  const below = route.slice(foldersUp(route) * '../'.length);
  const isPortable = safePath(posix.dirname(below)) === posix.dirname(below).replace(/^\.$/, '');
  return isPortable && foldersUp(route) <= MOST_FOLDERS_UP ? { ...need, route } : need;
}

/** The file shows which code page is meant, and whether a percent sign is part of a name. */
function spellingFor(reference: string, file: string): string {
  // Of those that fit equally, the last is taken.
  const spellings = [...recodedSpellings(reference), ...statedSpellings(reference)];
  const fit = (spelling: string): number => {
    const real = splitPath(pathKey(withoutExtension(file))).reverse();
    const stated = splitPath(pathKey(withoutExtension(spelling))).reverse();
    return [...stated, ''].findIndex((part, i) => part !== real[i]);
  };
  return spellings.reduce((best, it) => (fit(it) >= fit(best) ? it : best));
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

function missingFrom({ model, asked, textures }: Original, spares: TextureReport[]): Warning[] {
  // A reader finds that it needed a file of keys only when it decodes them.
  if (asked.some(({ unused }) => unused)) for (const it of model.animations) it.decode(() => {});
  const named = [...asked.filter(({ unused }) => !unused), ...textures, ...spares];
  return named.flatMap(({ reference, status, path, unused }): Warning[] => {
    if (status === 'missing') {
      const remark = unused ? " Vitrine doesn't need it to draw the model." : '';
      return [
        { code: 'texture-missing', message: `The file ${reference} was not found.${remark}` },
      ];
    }
    const message = `Several files could be ${reference}. This one was used: ${path}`;
    return status === 'ambiguous' ? [{ code: 'approximated', message }] : [];
  });
}

/** They are not copied, since a kit of a hundred models may share one MTL. */
function spareMapsIn({ model, companions }: Original): Warning[] {
  const used = new Set(model.references.map(({ path }) => path));
  return companions
    .filter((it) => pathKey(extname(it)) === '.mtl')
    .flatMap((library): Warning[] => {
      const spare = [...mapPathsIn(readWholeFile(library)).difference(used)];
      const message = `${basename(library)} also names maps that Vitrine doesn't use for this model. They are left out: ${listed(spare)}.`;
      return spare.length > 0 ? [{ code: 'dropped', message }] : [];
    });
}
