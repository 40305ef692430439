import { isAbsolute, join } from 'node:path';
import { VitrineError } from '../../shared/problem.ts';
import type { TypedData } from '../../shared/typed-data.ts';
import { statOf } from '../files/stats.ts';
import { putPreset } from '../library/export-presets.ts';
import { isAtOrIn, partsOf } from './place-roots.ts';
import type { Services } from './services.ts';

/**
 * Takes over presets and standing exports. `placed` is the data with its roots where they are here.
 * A standing export writes by itself, so it is taken only if its destination is here already.
 */
export function importExports(
  { store, standing }: Services,
  data: TypedData,
  placed: TypedData,
): void {
  for (const preset of data.presets ?? []) putPreset(store, preset);
  const here = (path: string): string => {
    const index = data.roots.findIndex((root) => !root.removed && isAtOrIn(root.path, path));
    if (index < 0) return path;
    return join(
      placed.roots[index].path,
      ...partsOf(path).slice(partsOf(data.roots[index].path).length),
    );
  };
  for (const order of data.standingExports ?? []) {
    const [folder, destination] = [order.folder, order.destination].map(here);
    if (!isAbsolute(destination) || !statOf(destination)?.isDirectory()) continue;
    try {
      standing.add({ ...order, folder, destination });
    } catch (error) {
      // Its folder is not here, or it would feed on another's output.
      if (!(error instanceof VitrineError && error.code === 'invalid-request')) throw error;
    }
  }
}
