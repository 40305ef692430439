import { clientOf, type ApiClient } from '../engine/client.ts';
import { startEngine } from '../engine/engine.ts';
import { EngineLink } from '../engine/link.ts';
import { libraryFolder } from '../library/location.ts';
import type { GlobalOptions } from './terminal.ts';

export interface Connection extends AsyncDisposable {
  link: EngineLink;
  api: ApiClient;
}

/** Reaches the library's running engine. With none running, this process is the engine. */
export function connect({ library }: GlobalOptions): Connection {
  const link = new EngineLink(libraryFolder(library), startEngine);
  return { link, api: clientOf(link), [Symbol.asyncDispose]: () => link.close() };
}

/** Resolves at a request to stop. Ctrl+C can arrive twice: directly, and from the launcher. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
