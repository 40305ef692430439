import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { namesIn, scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { readAddress } from './address.ts';
import { serveToBrowsers } from './browser-server.ts';
import { shellClientOf } from './client.ts';
import { engineOn } from './engine.fixture.ts';
import { serveFront } from './front.ts';
import { socketFetch } from './socket-fetch.ts';

const isOpenToOthers = (path: string) => (statSync(path).mode & 0o077) !== 0;

it('answers on its socket only to the token', async () => {
  const { library, overview } = engineOn();
  await overview();
  const address = readAddress(library);
  const statusWith = async (token: string, path = '/api/overview') =>
    (await socketFetch({ ...address, token }, { method: 'GET', path, body: new Uint8Array() }))
      .status;

  expect(await statusWith(address.token)).toBe(200);
  expect(await statusWith('')).toBe(401);
  expect(await statusWith('0'.repeat(address.token.length))).toBe(401);
  expect(await statusWith('', '/shell/summary')).toBe(401);
  expect(isOpenToOthers(address.socket)).toBe(false);
});

describe('the library', () => {
  it('is made in a folder that others cannot enter', async () => {
    const { library, overview } = engineOn(join(scratch(), 'new'));
    await overview();
    expect(isOpenToOthers(library)).toBe(false);
  });

  it('keeps its files from others in a shared folder, and leaves the rest alone', async () => {
    const library = scratch({ 'readme.txt': '' });
    chmodSync(library, 0o755);
    chmodSync(join(library, 'readme.txt'), 0o644);
    const { index } = engineOn(library);
    await index(scratch());
    const names = ['.', ...namesIn(library).filter((name) => !name.includes('/'))];
    expect(names).toEqual(expect.arrayContaining(['library.db-wal', 'engine.json', 'backups']));
    expect(names.filter((name) => isOpenToOthers(join(library, name)))).toEqual([
      '.',
      'readme.txt',
    ]);
  });
});

describe('a page', () => {
  it('cannot reach the routes that take a path, however it spells them', async () => {
    const { link } = engineOn();
    const json = { path: join(scratch({ 'secret.cob': boxFile() }), 'secret.cob') };
    const asTheShell = await shellClientOf(link).summary.$post({ json });
    expect(await asTheShell.json()).toMatchObject({ triangles: 12 });

    for (const route of ['shell', 'api/shell', 'api/../shell', 'api/..%2fshell', '%73hell']) {
      const init = { method: 'POST', body: JSON.stringify(json) };
      const request = new Request(`app://vitrine/${route}/summary`, init);
      const { status } = await serveFront(request, (it) => link.fetch(it), scratch());
      expect([route, status]).toEqual([route, 404]);
    }
  });

  it('gets no file but its own, and nothing that another site may embed or sniff', async () => {
    const folder = scratch({ 'assets/app.js': '', 'assets/a/b.js': '', 'private.js': '' });
    const get = (path: string) =>
      serveFront(new Request(`app://vitrine/${path}`), () => new Response(), folder);
    expect((await get('assets/app.js')).status).toBe(200);
    for (const path of ['private.js', 'assets/..%2fprivate.js', 'assets/a/b.js'])
      expect((await get(path)).status).toBe(404);
    expect(Object.fromEntries((await get('api/thumbnails/a')).headers)).toMatchObject({
      'content-security-policy': expect.stringContaining("default-src 'none'"),
      'cross-origin-resource-policy': 'same-origin',
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
    });
  });
});

it('serves browsers on loopback and on no other address', async () => {
  using server = await serveToBrowsers(engineOn().link, scratch(), 0);
  const port = Number(new URL(server.url).port).toString(16).toUpperCase().padStart(4, '0');
  const listening = readFileSync('/proc/net/tcp', 'utf8').match(
    new RegExp(`\\w+:${port}(?= 0+:0000 0A)`, 'g'),
  );
  // 127.0.0.1, as the kernel writes it.
  expect(listening).toEqual([`0100007F:${port}`]);
});
