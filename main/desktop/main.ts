// Electron's main process: one window, and the engine behind it.
import { join, resolve } from 'node:path';
import { app, dialog, protocol, type BrowserWindow } from 'electron';
import { answer } from '../../shared/answer.ts';
import { toFailure } from '../../shared/problem.ts';
import { clientOf } from '../engine/client.ts';
import { serveFront } from '../engine/front.ts';
import { EngineLink } from '../engine/link.ts';
import { libraryFolder } from '../library/location.ts';
import { forkEngine } from './engine-process.ts';
import { installMenu } from './menu.ts';
import { lockDown, SCHEME } from './security.ts';
import { openWindow } from './window.ts';

const DIST = join(__dirname, '..');
// Plain Node can't read from an asar archive, so a package keeps the engine beside it.
const ENGINE = join(DIST, 'node', 'engine.js').replace(/\bapp\.asar\b/, 'app.asar.unpacked');

const library = libraryFolder();
const link = new EngineLink(library, (folder) => forkEngine(ENGINE, folder));

/** Chromium's own flags and, when run from source, the app's folder come before the person's. */
function foldersToAdd(): string[] {
  const words = process.argv
    .slice(1)
    .filter((word, i, all) => !word.startsWith('-') && all[i - 1] !== '-r');
  return words.slice(process.defaultApp ? 1 : 0).map((folder) => resolve(folder));
}

async function addFolders(window: BrowserWindow, folders: string[]): Promise<void> {
  for (const path of folders) {
    await answer(clientOf(link).roots.$post({ json: { path } })).catch((error) =>
      dialog.showMessageBox(window, { type: 'warning', message: toFailure(error).message }),
    );
  }
}

async function run(folders: string[]): Promise<void> {
  lockDown();
  // The page shows why, if the engine can't start.
  const watching = link.keepWatching().catch(() => {});
  await app.whenReady();
  protocol.handle(SCHEME, (request) =>
    serveFront(request, (it) => link.fetch(it), join(DIST, 'renderer')),
  );
  const window = openWindow(join(__dirname, 'preload.cjs'));
  installMenu(window);

  app.on('second-instance', (_event, _argv, _folder, more) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    void addFolders(window, (more as { folders: string[] }).folders);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void link.close().finally(() => app.exit());
  });
  await watching;
  await addFolders(window, folders);
}

// One window for each library: Electron's lock goes by this folder.
app.setPath('userData', join(library, 'window'));
const folders = foldersToAdd();
if (app.requestSingleInstanceLock({ folders })) void run(folders);
else app.quit();
