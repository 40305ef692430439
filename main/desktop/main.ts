// Electron's main process: one window, and the engine behind it.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { app, dialog, protocol } from 'electron';
import { answer } from '../../shared/answer.ts';
import { toFailure } from '../../shared/problem.ts';
import { clientOf, shellClientOf } from '../engine/client.ts';
import { serveFront } from '../engine/front.ts';
import { EngineLink } from '../engine/link.ts';
import { libraryFolder } from '../library/location.ts';
import { pathsIn } from './arguments.ts';
import { answerThePage, type Desktop } from './bridge.ts';
import { describeVersions, diagnostics } from './diagnostics.ts';
import { forkEngine } from './engine-process.ts';
import { ENGINE_FILE, PAGE_FOLDER } from './files.ts';
import { spareSoftwareGraphics } from './graphics.ts';
import { Log } from './log.ts';
import { installMenu } from './menu.ts';
import { OPENED_ROUTES, OpenedModels } from './opened-models.ts';
import { Outbox } from './outbox.ts';
import { Programs } from './programs.ts';
import { lockDown, SCHEME } from './security.ts';
import { Settings } from './settings.ts';
import { TaskBar } from './task-bar.ts';
import { openWindow } from './window.ts';

/** The scan with which watching begins would take a core from the window as that opens. */
const HEAD_START = { ms: 1500, fromAssets: 10_000 };

const library = libraryFolder();
const log = new Log(join(library, 'logs', 'vitrine.log'));
const link = new EngineLink(library, (folder) => forkEngine(ENGINE_FILE, folder, log));
const api = clientOf(link);
const opened = new OpenedModels(shellClientOf(link));
const outbox = new Outbox(api, shellClientOf(link));

async function route(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const isOpened = pathname.startsWith(OPENED_ROUTES);
  const response = await (isOpened ? opened.serve(request) : link.fetch(request));
  if (response.status === 500) log.write('engine', `${pathname} ${await response.clone().text()}`);
  return response;
}

async function showDesktop(): Promise<Desktop> {
  await app.whenReady();
  protocol.handle(SCHEME, (request) => serveFront(request, route, PAGE_FOLDER));
  const settings = new Settings(join(app.getPath('userData'), 'settings.json'));
  const desktop: Desktop = {
    window: openWindow(settings, log),
    programs: new Programs(settings),
    diagnostics: () => diagnostics(api, library, log),
    log,
    settings,
    opened,
    outbox,
  };
  answerThePage(desktop);
  installMenu(desktop);
  return desktop;
}

/** Starts the engine, which works out what the page will ask first while the window opens. */
async function prepareForPage(): Promise<void> {
  const overview = await answer(api.overview.$get()).catch(() => undefined);
  if (overview && overview.assets >= HEAD_START.fromAssets) await sleep(HEAD_START.ms);
}

/** The page shows why, if the engine can't start. */
function followEngine(shown: Promise<Desktop>): Promise<void> {
  const taskBar = new TaskBar((progress) => {
    void shown.then(({ window }) => window.isDestroyed() || window.setProgressBar(progress));
  });
  const watching = link.keepWatching({
    onEvent(event) {
      taskBar.follow(event);
      if (event.type === 'library') outbox.forget();
    },
    onStop: () => taskBar.clear(),
  });
  return watching.catch((error) => log.write('engine', toFailure(error).message));
}

/** Folders are added to the library, and files are only shown. */
async function receive({ window }: Desktop, paths: string[]): Promise<void> {
  const warn = (error: unknown): Promise<unknown> =>
    dialog.showMessageBox(window, { type: 'warning', message: toFailure(error).message });
  const folders = await opened.openFilesAmong(paths).catch((error) => warn(error).then(() => []));
  for (const path of folders) await answer(api.roots.$post({ json: { path } })).catch(warn);
}

function run(paths: string[]): void {
  log.write('app', `Started ${describeVersions()}`);
  process.on('uncaughtExceptionMonitor', (error) => log.write('app', inspect(error)));
  process.on('unhandledRejection', (error) => log.write('app', inspect(error)));
  lockDown();
  spareSoftwareGraphics();
  const shown = showDesktop();
  // A person who opens something is waiting for that, and not for the grid.
  let hurry = (): void => {};
  const hurried = new Promise<void>((resolve) => (hurry = resolve));
  const prepared = paths.length > 0 ? Promise.resolve() : Promise.race([prepareForPage(), hurried]);
  const ready = prepared.then(() => followEngine(shown)).then(() => shown);
  void ready.then((desktop) => receive(desktop, paths));

  const comeForward = async (more: string[]): Promise<void> => {
    if (more.length > 0) hurry();
    const { window } = await shown;
    if (window.isMinimized()) window.restore();
    window.focus();
    await receive(await ready, more);
  };
  app.on('second-instance', (_event, _argv, _folder, data) => {
    void comeForward((data as { paths?: string[] } | null)?.paths ?? []);
  });
  // How macOS hands over a file, which may be before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void comeForward([path]);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void link.close().finally(() => {
      outbox.empty();
      app.exit();
    });
  });
}

// One window for each library: Electron's lock goes by this folder.
app.setPath('userData', join(library, 'window'));
const paths = pathsIn(process.argv, process.defaultApp ?? false);
if (app.requestSingleInstanceLock({ paths })) run(paths);
else app.quit();
