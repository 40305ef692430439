import { dirname, extname } from 'node:path';
import type { ListedReference } from '../../shared/api.ts';
import { once } from '../../shared/once.ts';
import { fileNameOf } from '../../shared/textures.ts';
import { belongsToAnother } from './companions.ts';
import { Namesakes } from './nearest.ts';
import { plainSpelling, recodedSpellings, splitPath, statedSpellings } from './spellings.ts';
import { canBeShown, indexByKeys, type Match } from './texture-names.ts';

export function isPicture({ role }: ListedReference): boolean {
  return role !== 'sound' && role !== 'companion';
}

/** Whether a file's name is of the kind that the reference calls for. */
export function isOfItsKind(reference: ListedReference, path: string): boolean {
  if (isPicture(reference)) return canBeShown(path);
  const wanted = plainSpelling(reference.reference);
  return extname(path).toLowerCase() === extname(wanted).toLowerCase();
}

/** Gives a function that finds the files of a list that fit a reference best. */
export function matcherOf(files: string[]): (reference: ListedReference) => string[] {
  const sharingAKey = indexByKeys(files);
  const sorted = new Map<string, Namesakes>();
  return (listed) => {
    const { reference, model, role, path, problem } = listed;
    const spoilt = problem ? path : undefined;
    const [stated, recoded] = [statedSpellings(reference), recodedSpellings(reference)];
    const names = [reference, ...recoded];
    const kind = [...names.map(fileNameOf), isPicture(listed), spoilt].join('\0');
    const alike = once(sorted, kind, () => {
      const fits = (file: string): boolean => isOfItsKind(listed, file) && file !== spoilt;
      return new Namesakes([...new Set(names.flatMap(sharingAKey))].filter(fits));
    });
    const isUsable = (file: string): boolean =>
      role !== 'companion' || !belongsToAnother(model, file);
    for (const match of ['same', 'extension', 'short-name'] satisfies Match[]) {
      const spellings = match === 'short-name' ? stated : [...stated, ...recoded];
      for (const parts of spellings.map(splitPath)) {
        const wanted = { parts, match, isPicture: isPicture(listed) };
        const found = alike.nearest(dirname(model), wanted, isUsable);
        if (found.length > 0) return found;
      }
    }
    return [];
  };
}
