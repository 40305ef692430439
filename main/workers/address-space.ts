// V8 sets 8 GB of addresses aside for each WebAssembly memory, so that it need check no access.
// Under `ulimit -v` that fails, and with it every thumbnail, unless Node is started with a flag.
import { readFileSync } from 'node:fs';
import { lazily } from '../../shared/once.ts';

const ENOUGH_BYTES = 128 * 1024 ** 3;

/** What Node must be started with to run WebAssembly here. */
export const addressSpaceFlags = lazily((): string[] =>
  addressLimit() < ENOUGH_BYTES ? ['--disable-wasm-trap-handler'] : [],
);

function addressLimit(): number {
  try {
    const limits = readFileSync('/proc/self/limits', 'latin1');
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  } catch {
    // Only Linux has the file, or enforces such a limit.
    return Infinity;
  }
}
