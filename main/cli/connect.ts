import { answer } from '../../shared/answer.ts';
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

/** Scans every folder, and waits until all that is due has been read. */
export async function catchUp(api: ApiClient): Promise<void> {
  await answer(api.scans.$post({ json: { folders: [] } }));
}
