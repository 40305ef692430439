import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../engine/engine.fixture.ts';
import { namesIn, scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { terminalIn } from './command.fixture.ts';

/** Not `fetch`, which won't send a Host of one's choosing. */
async function get(url: URL, headers: Record<string, string> = {}) {
  const sent = request(url, { headers, agent: false }).end();
  const [reply] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: reply.statusCode, headers: reply.headers, body: await text(reply) };
}

async function serving(...args: string[]) {
  const folder = scratch({ 'a.cob': boxFile() });
  const terminal = terminalIn(folder);
  const server = await terminal.keepRunning(...args);
  const url = new URL(server.output.stdout.split('\n')[0]);
  const overview = async () =>
    JSON.parse((await get(new URL(`/api/overview${url.search}`, url))).body);
  return { ...terminal, folder, server, url, overview };
}

it('prints its address first, serves the page and the library, and stops cleanly', async () => {
  const { url, server, overview, folder, json, temporary } = await serving(
    'serve',
    '.',
    'absent',
    '--port',
    '0',
  );
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{32,}$/);
  expect(server.output.stderr).toContain(join(folder, 'absent'));
  const page = await get(url);
  expect(page).toMatchObject({ status: 200, body: expect.stringMatching(/<script/) });
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");

  await eventually(overview).toMatchObject({ assets: 1 });
  await json('tag', 'add', 'hero', 'a.cob');
  expect((await overview()).tags).toEqual([{ name: 'hero', assets: 1 }]);
  expect((await server.stop()).status).toBe(0);
  expect(namesIn(temporary)).toEqual([]);
});

it('answers only its own page, and only with the token', async () => {
  const { url } = await serving('serve');
  const [setCookie] = (await get(url)).headers['set-cookie'];
  expect(setCookie).toMatch(/HttpOnly; SameSite=Strict/);
  const cookie = setCookie.split(';')[0];
  const statusOf = async (path: string, headers = {}) =>
    (await get(new URL(path, url), headers)).status;

  expect(await statusOf('/api/overview', { cookie, origin: url.origin })).toBe(200);
  expect(await statusOf('/api/overview', { cookie, host: `localhost:${url.port}` })).toBe(200);
  expect(await statusOf('/')).toBe(401);
  expect(await statusOf('/api/overview')).toBe(401);
  expect(await statusOf(`/api/overview?token=${'0'.repeat(48)}`)).toBe(401);
  expect(await statusOf('/api/overview', { cookie, host: `other.invalid:${url.port}` })).toBe(403);
  expect(await statusOf('/api/overview', { cookie, origin: 'http://other.invalid' })).toBe(403);
  expect(await statusOf('/api/overview', { cookie, origin: 'null' })).toBe(403);
  expect(await statusOf('/assets/..%2f..%2fnode%2fcli.js', { cookie })).toBe(404);
});

it('says that a port is in use, and leaves no engine', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const { port } = other.address() as AddressInfo;
  const { run, temporary } = terminalIn(scratch());
  expect(await run('serve', '--port', String(port))).toEqual({
    status: 1,
    stdout: '',
    stderr: `Can't listen on port ${port}: it is in use. --port 0 takes a free one.\n`,
  });
  expect(namesIn(temporary)).toEqual([]);
});

it('is what `vitrine FOLDER` falls back to without a display, and says so', async () => {
  const { server, overview, folder } = await serving('.');
  expect(server.output.stderr).toContain('There is no display, so Vitrine is serving its browser');
  await eventually(overview).toMatchObject({ assets: 1, roots: [{ path: folder }] });
});
