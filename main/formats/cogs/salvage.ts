import { Malformed } from '../byte-reader.ts';
import type { ModelBuilder } from '../model-builder.ts';

/** Gives what `read` does, or else nothing and a warning. `what` names a record and its offset. */
export function salvage<T>(
  builder: ModelBuilder,
  what: () => string,
  read: () => T,
): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    builder.warn('damaged', `${what()} is left out: ${error.reason}.`);
    return undefined;
  }
}
