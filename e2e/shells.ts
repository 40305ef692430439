// The two ways to see Vitrine: its own window, and a browser on `vitrine serve`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import {
  _electron,
  chromium,
  type Browser,
  type ElectronApplication,
  type Page,
} from '@playwright/test';
import { findElectron, hasDisplay } from '../main/cli/electron-binary.ts';

export const PROJECT = join(import.meta.dirname, '..');
export const VITRINE = join(PROJECT, 'build', 'vitrine.js');

/** WebGL without a GPU, the same on every machine. */
export const SOFTWARE_GL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

export interface Shell {
  page: Page;
  electron?: ElectronApplication;
  /** Answers the folder picker that `open` brings up. */
  pickFolder(path: string, open: () => Promise<void>): Promise<void>;
  /** Gives the file that `click` has the page save. */
  download(path: string, click: () => Promise<void>): Promise<void>;
  /** Follows these labels through the context menu that `open` brings up. */
  chooseFromMenu(open: () => Promise<void>, ...labels: string[]): Promise<void>;
  clipboard(): Promise<string>;
  resize(width: number, height: number): Promise<void>;
  /** For a window of 900 by 600. */
  zoom(factor: number): Promise<void>;
  close(): Promise<void>;
}

function findChromium() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

async function openElectron(library: string, folders: string[]): Promise<Shell> {
  const electron = await _electron.launch({
    executablePath: findElectron(),
    args: [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...SOFTWARE_GL,
      PROJECT,
      ...folders,
    ],
    env: { ...process.env, VITRINE_LIBRARY: library, VITRINE_ENGINE_NODE: process.execPath },
  });
  const page = await electron.firstWindow();
  // Electron shows no dialog for a delayed close, so Playwright must not try to answer one.
  page.on('dialog', () => {});
  return {
    page,
    electron,
    async pickFolder(path, open) {
      // Playwright can't reach the system's own dialogs.
      await electron.evaluate(({ dialog }, filePath) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
      }, path);
      await open();
    },
    async download(path, click) {
      await electron.evaluate(({ session }, filePath) => {
        globalThis.saved = new Promise((resolve) =>
          session.defaultSession.once('will-download', (_, item) => {
            item.setSavePath(filePath);
            item.once('done', () => resolve(filePath));
          }),
        );
      }, path);
      await click();
      await electron.evaluate(() => globalThis.saved);
    },
    async chooseFromMenu(open, ...labels) {
      // Nor can it reach the system's menus.
      await electron.evaluate(({ Menu }) => {
        globalThis.popped = new Promise((resolve) => {
          Menu.prototype.popup = function () {
            resolve(this);
          };
        });
      });
      await open();
      await electron.evaluate(async (_, path) => {
        let item = { submenu: await globalThis.popped };
        for (const label of path) item = item.submenu.items.find((it) => it.label === label);
        if (!item.enabled) throw new Error(`${item.label} is disabled.`);
        item.click();
      }, labels);
    },
    clipboard: () => electron.evaluate(({ clipboard }) => clipboard.readText()),
    async resize(width, height) {
      await electron.evaluate(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
        [width, height],
      );
      await page.waitForFunction((wanted) => innerWidth === wanted, width);
    },
    async zoom(factor) {
      await electron.evaluate(
        ({ BrowserWindow }, it) => BrowserWindow.getAllWindows()[0].webContents.setZoomFactor(it),
        factor,
      );
      await page.waitForFunction((wanted) => innerWidth === wanted, 900 / factor);
    },
    close: () => electron.close(),
  };
}

/** One serves all of a worker's tests, each with a context of its own. Playwright closes it. */
let browser: Browser | undefined;

async function newPage() {
  // The desktop app adds the last by itself.
  const args = [...SOFTWARE_GL, '--disable-gpu-compositing'];
  browser ??= await chromium.launch({ executablePath: findChromium(), args });
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  return context.newPage();
}

async function openChromium(library: string, folders: string[]): Promise<Shell> {
  const server = spawn(process.execPath, [VITRINE, 'serve', '--library', library, ...folders], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'exit');
  const [[url], page] = await Promise.all([
    once(createInterface(server.stdout), 'line'),
    newPage(),
  ]);
  await page.goto(url);
  return {
    page,
    async pickFolder(path, open) {
      await open();
      await page.getByRole('textbox', { name: 'Folder', exact: true }).fill(path);
      await page.getByRole('button', { name: 'Choose this folder' }).click();
    },
    async download(path, click) {
      const [download] = await Promise.all([page.waitForEvent('download'), click()]);
      await download.saveAs(path);
    },
    async chooseFromMenu(open, ...labels) {
      await open();
      for (const label of labels) {
        const menu = page.getByRole('menu').last();
        await page.waitForFunction(
          (it) => it.contains(document.activeElement),
          await menu.elementHandle(),
        );
        const item = menu
          .getByRole('menuitem')
          .filter({ has: page.getByText(label, { exact: true }) });
        for (let steps = 0; (await item.getAttribute('data-highlighted')) === null; steps++) {
          if (steps > 30) throw new Error(`The arrows don't reach ${label}.`);
          await page.keyboard.press('ArrowDown');
        }
        await page.keyboard.press('Enter');
      }
      await page.getByRole('menu').first().waitFor({ state: 'detached' });
    },
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    resize: (width, height) => page.setViewportSize({ width, height }),
    // To a page, a browser's zoom is a smaller viewport.
    zoom: (factor) => page.setViewportSize({ width: 900 / factor, height: 600 / factor }),
    async close() {
      await page.context().close();
      server.kill();
      await exited;
    },
  };
}

/** As a file manager does it, so that the page gets files with paths. */
export async function dropFiles(page: Page, files: string[], at = { x: 400, y: 300 }) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, ...at, data });
}

export const SHELLS = {
  electron: {
    open: openElectron,
    lacks: () => (!hasDisplay() ? 'a display' : !findElectron() ? "Electron's binary" : undefined),
  },
  chromium: { open: openChromium, lacks: () => (findChromium() ? undefined : 'Chromium') },
};
