import { app, clipboard, Menu, shell, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../../shared/desktop.ts';
import type { Desktop } from './bridge.ts';
import { describeVersions } from './diagnostics.ts';
import { ICON_FILE } from './files.ts';

export function installMenu(desktop: Desktop): void {
  const { window, opened, log } = desktop;
  const item = (label: string, accelerator: string, command: MenuCommand): Item => ({
    label,
    accelerator,
    click: () => window.webContents.send('command', command),
  });
  const isMac = process.platform === 'darwin';
  const template: Item[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('Add a Folder…', 'CmdOrCtrl+O', 'add-folder'),
        {
          label: 'Open a Model…',
          accelerator: 'Shift+CmdOrCtrl+O',
          click: () => void opened.pick(window),
        },
        item('Rescan Folders', 'F5', 'rescan'),
        item('Export…', 'CmdOrCtrl+E', 'export'),
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        // Not the roles, which know only text: the page decides between a field and the library.
        item('Undo', 'CmdOrCtrl+Z', 'undo'),
        item('Redo', 'Shift+CmdOrCtrl+Z', 'redo'),
        { type: 'separator' },
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Search', 'CmdOrCtrl+F', 'find'),
        { type: 'separator' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    {
      label: '&Help',
      role: 'help',
      submenu: [
        {
          label: 'Copy Diagnostics',
          click: () => void desktop.diagnostics().then((it) => clipboard.writeText(it)),
        },
        { label: 'Show the Log', click: () => shell.showItemInFolder(log.path) },
        ...(isMac ? [] : [{ role: 'about' } as const]),
      ],
    },
  ];
  app.setAboutPanelOptions({
    applicationName: 'Vitrine',
    applicationVersion: app.getVersion(),
    credits: describeVersions(),
    iconPath: ICON_FILE.large,
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
