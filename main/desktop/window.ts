import { BrowserWindow, dialog, ipcMain, nativeTheme, shell } from 'electron';
import { checkSender, PAGE_URL, WEB_PREFERENCES } from './security.ts';

export function openWindow(preload: string): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Vitrine',
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 600,
    autoHideMenuBar: true,
    // The page's own background, so that nothing flashes before it is drawn.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1c1f' : '#ffffff',
    webPreferences: { ...WEB_PREFERENCES, preload },
  });

  ipcMain.handle('pick-folder', async (event, title: unknown) => {
    checkSender(event);
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: String(title),
      properties: ['openDirectory', 'createDirectory'],
    });
    return filePaths[0] ?? null;
  });
  ipcMain.handle('reveal', (event, path: unknown) => {
    checkSender(event);
    shell.showItemInFolder(String(path));
  });

  void window.loadURL(PAGE_URL);
  return window;
}
