import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo, ListenOptions } from 'node:net';
import { getRequestListener } from '@hono/node-server';

/** A search travels in the URL, and a person can paste anything into one. */
const LONGEST_HEADER_BYTES = 4 * 1024 ** 2;

export type Handler = (request: Request) => Response | Promise<Response>;

/** Serves until disposed of. `port` is that of a TCP server. */
export async function listen(
  options: ListenOptions,
  handler: Handler,
): Promise<Disposable & { port: number }> {
  const listener = getRequestListener(handler, { overrideGlobalObjects: false });
  const server = createServer(
    // After a long query, a timer would close idle connections before their new requests were read.
    { maxHeaderSize: LONGEST_HEADER_BYTES, keepAliveTimeout: 0 },
    (request, response) => void listener(request, response),
  );
  await once(server.listen(options), 'listening');
  if (options.path && process.platform !== 'win32') chmodSync(options.path, 0o600);
  return {
    port: (server.address() as AddressInfo).port,
    [Symbol.dispose]() {
      server.close();
      server.closeAllConnections();
    },
  };
}
