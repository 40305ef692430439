// What only the Electron window has.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readAddress } from '../main/engine/address.ts';
import { boxFile } from '../main/formats/truespace/box.fixture.ts';
import { expect, test, type App } from './app.ts';
import { VITRINE } from './shells.ts';

function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('keeps the page in a sandbox, with no Node, no inline script and no way out', async ({
  app,
}) => {
  await app.start();
  const { page, electron } = app.shell;
  await expect(app.button('Try the samples')).toBeVisible();
  const settings = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(settings).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

  const attempts = await page.evaluate(async () => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'window.ran = 1' }),
    );
    return {
      node: [typeof window.require, typeof window.process],
      bridge: Object.keys(window.desktop).sort(),
      script: window.ran ?? 'blocked',
      popup: window.open('app://vitrine/'),
      permission: await Notification.requestPermission(),
    };
  });
  expect(attempts).toEqual({
    node: ['undefined', 'undefined'],
    bridge: ['onCommand', 'pathOf', 'pickFolder', 'reveal'],
    script: 'blocked',
    popup: null,
    permission: 'denied',
  });
  expect(app.pageErrors.splice(0)).toEqual([expect.stringContaining('inline script')]);

  const wasPrevented = electron.evaluate(({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    return new Promise((resolve) =>
      webContents.once('will-navigate', (it) => resolve(it.defaultPrevented)),
    );
  });
  await page.evaluate(() => void setTimeout(() => location.assign('app://vitrine/api/overview')));
  expect(await wasPrevented).toBe(true);
});

test('starts a new engine when its own is killed, and stops it on quitting', async ({ app }) => {
  app.write('before.cob', boxFile());
  await app.start(app.models);
  await app.thumbnailsShown();
  const killed = readAddress(app.library).pid;
  process.kill(killed, 'SIGKILL');

  app.write('after.cob', boxFile());
  await expect(app.tiles).toHaveText([/after/, /before/]);
  await app.preview('after.cob');
  app.write('later.cob', boxFile());
  await expect(app.tile('later.cob')).toBeVisible();

  const { pid } = readAddress(app.library);
  expect(pid).not.toBe(killed);
  await app.shell.close();
  app.shell = undefined;
  await expect.poll(() => isRunning(pid)).toBe(false);
  expect(existsSync(join(app.library, 'engine.json'))).toBe(false);
});

test("gives the Edit menu's undo to the text field, or else to the library", async ({ app }) => {
  app.write('crate.cob', boxFile());
  await app.start(app.models);
  const undo = () =>
    app.shell.electron.evaluate(({ Menu }) => {
      const edit = Menu.getApplicationMenu().items.find(({ label }) => label === '&Edit');
      edit.submenu.items.find(({ label }) => label === 'Undo').click();
    });
  await app.inspect('crate.cob');
  await app.addTag('cargo');
  await app.page.getByRole('searchbox').pressSequentially('c');
  await undo();
  await expect(app.page.getByRole('searchbox')).toHaveValue('');
  await expect(app.button('Remove the tag cargo')).toBeVisible();

  await app.inspect('crate.cob');
  await undo();
  await expect(app.button('Remove the tag cargo')).toBeHidden();
});

test('saves what is being typed when the window is closed', async ({ app }) => {
  app.write('crate.cob', boxFile());
  await app.start(app.models);
  await app.inspect('crate.cob');
  await app.field('Notes').fill('This side up');
  // Electron shows no dialog for a delayed close, so Playwright must not try to answer one.
  app.page.on('dialog', () => {});
  const closed = app.shell.electron.waitForEvent('close');
  await app.shell.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].close(),
  );
  await closed;

  await app.start();
  await app.inspect('crate.cob');
  await expect(app.field('Notes')).toHaveValue('This side up');
});

/** Asks the window to close during an export, which is held still until `reply` is done. */
async function closeDuringExport(app: App, reply: () => Promise<void>) {
  for (let i = 0; i < 300; i++) app.write(`crate ${i}.cob`, boxFile());
  await app.start(app.models);
  await expect(app.tally).toHaveText('300 models');
  await app.button('Export all…').click();
  await app.page.getByLabel('Destination').fill(join(app.scratch, 'out'));
  await app.button('Export').click();
  await app.button('Cancel export').waitFor();
  const { pid } = readAddress(app.library);
  process.kill(pid, 'SIGSTOP');
  try {
    app.page.on('dialog', () => {});
    await app.shell.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].close(),
    );
    await reply();
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  return pid;
}

test('closes during an export once the person insists', async ({ app }) => {
  const pid = await closeDuringExport(app, async () => {
    const closed = app.page.waitForEvent('close');
    // The page goes before it can confirm a real click.
    await app
      .button('Close anyway')
      .evaluate((it: HTMLElement) => void setTimeout(() => it.click()));
    await closed;
  });
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test('asks before closing during an export, whose report waits while one types', async ({
  app,
}) => {
  await closeDuringExport(app, async () => {
    await app.button('Keep exporting').click();
    await app.page.getByRole('searchbox').focus();
  });
  await app.button('Export report').waitFor({ timeout: 90_000 });
  await expect(app.page.getByRole('searchbox')).toBeFocused();
  await app.button('Export report').click();
  await expect(app.page.getByRole('dialog')).toContainText('300 done');
});

test('shows at once what the command line changes', async ({ app }) => {
  const path = app.write('crate.cob', boxFile());
  await app.start();
  await expect(app.button('Try the samples')).toBeVisible();
  const vitrine = (...args: string[]) =>
    execFileSync(process.execPath, [VITRINE, '--library', app.library, ...args]);

  vitrine('index', app.models);
  await expect(app.tile('crate.cob')).toBeVisible();
  vitrine('tag', 'add', 'cargo', path);
  await expect(app.page.getByRole('navigation')).toContainText('cargo');
});
