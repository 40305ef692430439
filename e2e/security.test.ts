// The Electron window's guards. Each assertion fails when its guard is taken out.
import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test } from './app.ts';
import { PROJECT } from './shells.ts';

test.beforeEach(async ({ app }) => {
  await app.start();
  await expect(app.button('Try the samples')).toBeVisible();
});

test('keeps the page in a sandbox, with no Node, no inline script and no way out', async ({
  app,
}) => {
  const { page, electron } = app.shell;
  const settings = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect.soft(settings, 'preferences').toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });

  // Electron makes this folder before the engine can.
  expect.soft(statSync(app.library).mode & 0o077, 'the library').toBe(0);

  const attempts = await page.evaluate(async () => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'window.ran = 1' }),
    );
    return {
      node: [typeof window.require, typeof window.process],
      script: window.ran ?? 'blocked',
      popup: window.open('app://vitrine/') ? 'opened' : 'blocked',
      request: await Notification.requestPermission(),
      check: (await navigator.permissions.query({ name: 'camera' })).state,
      bridge: Object.keys(window.desktop).sort().join(' '),
    };
  });
  expect.soft(attempts, 'attempts').toEqual({
    node: ['undefined', 'undefined'],
    script: 'blocked',
    popup: 'blocked',
    request: 'denied',
    check: 'denied',
    bridge:
      'copyText diagnostics dragOut onCommand onOpen openDropped openWith pathOf pickFolder ' +
      'pickModels programs reveal revealLog setTheme showMenu',
  });
  expect.soft(app.pageErrors.splice(0)).toEqual([expect.stringContaining('inline script')]);

  await electron.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.fromId(1);
    globalThis.wasPrevented = new Promise((resolve) =>
      webContents.once('will-navigate', (it) => resolve(it.defaultPrevented)),
    );
  });
  await page.evaluate(() => void setTimeout(() => location.assign('app://vitrine/api/overview')));
  expect(await electron.evaluate(() => globalThis.wasPrevented), 'navigation').toBe(true);
});

test('obeys only its own page, and only what the person really did', async ({ app }) => {
  const { page, electron } = app.shell;
  await electron.evaluate(({ shell }) => {
    globalThis.links = [];
    shell.showItemInFolder = () => {};
    shell.openExternal = async (url) => void globalThis.links.push(url);
  });
  await page.evaluate(() => {
    for (const href of ['http://localhost/unasked', 'file:///tmp', 'https://localhost/clicked']) {
      const link = Object.assign(document.createElement('a'), { href, target: '_blank' });
      document.body.prepend(Object.assign(link, { text: href }));
      if (href.endsWith('unasked')) link.click();
    }
  });
  await page.getByRole('link', { name: 'file:' }).click();
  await page.getByRole('link', { name: 'clicked' }).click();
  const links = () => electron.evaluate(() => globalThis.links);
  await expect.poll(links).toContain('https://localhost/clicked');
  expect.soft(await links(), 'links').toEqual(['https://localhost/clicked']);

  const secret = join(app.scratch, 'secret.cob');
  writeFileSync(secret, boxFile());
  const status = await page.evaluate(async (path) => {
    const disguised = Object.defineProperty(new File([], path), 'path', { value: path });
    await window.desktop.openDropped([{ path }, disguised]);
    return (await fetch('/api/opened/0/summary')).status;
  }, secret);
  expect.soft(status, 'a forged drop').toBe(404);
  const wrongCall = page.evaluate(() => window.desktop.reveal('a\0b'));
  await expect.soft(wrongCall, 'a wrong argument').rejects.toThrow();

  const reply = await electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const stranger = new BrowserWindow({ show: false, webPreferences: { preload } });
      await stranger.loadURL('data:text/html,');
      return stranger.webContents.executeJavaScript('desktop.programs().catch((it) => it.message)');
    },
    join(PROJECT, 'dist', 'desktop', 'preload.cjs'),
  );
  expect(reply, 'another sender').toBe("Only Vitrine's own page may ask this.");
});

test('makes no request, even to this machine', async ({ app }) => {
  let connections = 0;
  await using server = createServer((_, response) => response.end());
  await once(server.on('connection', () => connections++).listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;

  // The first is the page's session, and the second stands for Chromium's own.
  const outcomes = await app.shell.electron.evaluate(({ session }, url) => {
    const sessions = [session.defaultSession, session.fromPartition('other')];
    return Promise.all(sessions.map((it) => it.fetch(url).then(() => 'answered', String)));
  }, url);
  expect
    .soft(outcomes, 'requests')
    .toEqual([
      expect.stringContaining('ERR_BLOCKED_BY_CLIENT'),
      expect.stringContaining('ERR_NAME_NOT_RESOLVED'),
    ]);
  await app.page.evaluate((it) => fetch(it).catch(() => {}), url);
  await expect.poll(() => app.pageErrors.join()).toContain('connect-src');
  app.pageErrors.length = 0;
  expect(connections).toBe(0);
});
