import { once } from 'node:events';
import { connect } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { listen } from './listen.ts';

/** Longer than Node keeps an idle connection by default. */
const STALL_MS = 6500;

it('answers a request that came on a kept connection while it was stalled', async () => {
  using server = await listen({ host: '127.0.0.1', port: 0 }, () => new Response('here'));
  const client = connect(server.port, '127.0.0.1').setEncoding('utf8');
  const ask = () => {
    client.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
    return once(client, 'data');
  };
  await ask();
  await nextTurn();

  const answer = ask();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, STALL_MS);
  expect(await answer).toEqual([expect.stringContaining('200 OK')]);
  client.destroy();
});
