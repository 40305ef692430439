import { isAbsolute } from 'node:path';
import { VitrineError } from '../../../shared/problem.ts';
import type { TypedData } from '../../../shared/typed-data.ts';
import { statOf } from '../../files/stats.ts';
import { putPreset } from '../../library/export-presets.ts';
import type { Services } from '../services.ts';
import { afterMoves, type Move } from './moves.ts';

/**
 * Takes over presets and standing exports. A standing export writes by itself, so it is taken only
 * if its destination is here already.
 */
export function importExports({ store, standing }: Services, data: TypedData, moves: Move[]): void {
  for (const preset of data.presets ?? []) putPreset(store, preset);
  for (const order of data.standingExports ?? []) {
    const [folder, destination] = [order.folder, order.destination].map((it) =>
      afterMoves(moves, it),
    );
    if (!isAbsolute(destination) || !statOf(destination)?.isDirectory()) continue;
    try {
      standing.add({ ...order, folder, destination });
    } catch (error) {
      // Its folder is not here, or it would feed on another's output.
      if (!(error instanceof VitrineError && error.code === 'invalid-request')) throw error;
    }
  }
}
