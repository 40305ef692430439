import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { offerTextMenu } from './context-menu.ts';
import { ICON_FILE, PRELOAD_FILE } from './files.ts';
import type { Log } from './log.ts';
import { placeWindow, SMALLEST } from './placement.ts';
import { PAGE_URL, WEB_PREFERENCES } from './security.ts';
import type { Settings } from './settings.ts';

/** A page that crashes again sooner than this would only go on crashing. */
const CRASH_LOOP_MS = 10_000;

export function openWindow(settings: Settings, log: Log): BrowserWindow {
  const { bounds, maximized, theme } = settings.saved;
  const areas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map((it) => it.workArea);
  nativeTheme.themeSource = theme;
  const window = new BrowserWindow({
    title: 'Vitrine',
    ...placeWindow(bounds, areas),
    minWidth: SMALLEST.width,
    minHeight: SMALLEST.height,
    autoHideMenuBar: true,
    // Elsewhere the system takes it from the program's file.
    ...(process.platform === 'linux' && { icon: ICON_FILE.large }),
    // The page's own background, so that nothing flashes before it is drawn.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1c1f' : '#ffffff',
    webPreferences: { ...WEB_PREFERENCES, preload: PRELOAD_FILE, devTools: !app.isPackaged },
  });
  if (maximized) window.maximize();
  window.on('close', () =>
    settings.change({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }),
  );
  offerTextMenu(window);
  followPage(window, log);
  void window.loadURL(PAGE_URL);
  return window;
}

function followPage(window: BrowserWindow, log: Log): void {
  let lastCrash = 0;
  window.webContents.on('render-process-gone', (_, { reason }) => {
    log.write('app', `The page stopped: ${reason}`);
    if (Date.now() - lastCrash > CRASH_LOOP_MS)
      setImmediate(() => window.isDestroyed() || window.reload());
    lastCrash = Date.now();
  });
  window.webContents.on('console-message', (details, oldLevel, oldMessage) => {
    // Electron before 35 gives only the arguments, with 3 for an error.
    if (details.level === 'error' || oldLevel === 3)
      log.write('page', details.message ?? oldMessage);
  });
}
