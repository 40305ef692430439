import { Malformed } from './byte-reader.ts';

/** Where warnings go: a `ModelBuilder`, or whoever asked for keys to be decoded. */
export interface DamageLog {
  warn(code: 'damaged', message: string): void;
}

/** Gives what `read` does, or else nothing and a warning. `what` names a record and its offset. */
export function salvage<T>(log: DamageLog, what: () => string, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    log.warn('damaged', `${what()} is left out: ${error.reason}.`);
    return undefined;
  }
}
