// An MTL is copied whole, so it also names maps that its model has no use for, and doesn't list.
import { dirname, extname } from 'node:path';
import type { FileReport } from '../../../shared/reports.ts';
import type { OpenedModel } from '../../assets/open-model.ts';
import { readWholeFile } from '../../files/read-file.ts';
import { mapPathsIn } from '../../formats/obj/map-paths.ts';
import { Resolver } from '../../textures/resolve.ts';

export interface NamedMap extends FileReport {
  /** That of the companion which names it. */
  folder?: string;
  unused?: boolean;
}

export function spareMapsOf({ path, model, companions }: OpenedModel): NamedMap[] {
  const resolver = new Resolver(path);
  const libraries = companions.filter((it) => extname(it).toLowerCase() === '.mtl');
  return libraries.flatMap((library) => {
    const folder = dirname(library);
    const listed = model.references.filter((it) => it.folder === folder).map((it) => it.path);
    const spare = mapPathsIn(readWholeFile(library)).difference(new Set(listed));
    return [...spare].map((map) => {
      const { report } = resolver.texture({ path: map, role: 'other', folder });
      return { ...report, folder, unused: true };
    });
  });
}
