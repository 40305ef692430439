// A repair brings back only the models that have labels. The rest must be found again.
import { succeeded } from '../../shared/answer.ts';
import type { Address } from '../engine/address.ts';
import { socketFetch } from '../engine/socket-fetch.ts';
import { isHalfRebuilt } from '../library/recovery.ts';
import { hasUnscannedRoots } from '../library/roots.ts';
import { DamagedLibrary, Store } from '../library/store.ts';

/** Another process's engine reads on by itself, so only its scan is waited for. */
export async function finishRepair(
  library: string,
  address: Address,
  isOwnEngine: boolean,
): Promise<void> {
  if (!holds(library, isOwnEngine ? isHalfRebuilt : hasUnscannedRoots)) return;
  const body = Buffer.from(JSON.stringify({ folders: [] }));
  const scan = socketFetch(address, { method: 'POST', path: '/api/scans', body });
  await (await succeeded(scan)).text();
}

function holds(library: string, test: (store: Store) => boolean): boolean {
  try {
    using store = Store.openForReading(library);
    return store !== undefined && test(store);
  } catch (error) {
    // The engine meets the damage too, and mends it.
    if (error instanceof DamagedLibrary) return false;
    throw error;
  }
}
