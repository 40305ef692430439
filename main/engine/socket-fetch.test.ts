import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { socketFetch } from './socket-fetch.ts';

it('does not pass half a reply off as the whole', async () => {
  const socket = join(scratch(), 'engine.sock');
  await using server = createServer((client) =>
    client.resume().end('HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\nname,path'),
  );
  await once(server.listen(socket), 'listening');
  const call = { method: 'GET', path: '/api/catalogue', body: new Uint8Array() };
  await expect(socketFetch({ socket, token: '', pid: 0 }, call)).rejects.toThrow('aborted');
});
