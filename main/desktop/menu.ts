import { app, clipboard, Menu, shell, type MenuItemConstructorOptions as Item } from 'electron';
import { MENU_COMMANDS, type MenuCommand } from '../../shared/commands.ts';
import type { Desktop } from './bridge.ts';
import { describeVersions } from './diagnostics.ts';
import { ICON_FILE } from './files.ts';

export function installMenu(desktop: Desktop): void {
  const { window, log } = desktop;
  const item = (command: MenuCommand): Item => ({
    label: MENU_COMMANDS[command].label,
    accelerator: MENU_COMMANDS[command].shortcut,
    click: () => window.webContents.send('command', command),
  });
  const isMac = process.platform === 'darwin';
  const template: Item[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('add-folder'),
        item('open-model'),
        item('rescan'),
        { type: 'separator' },
        item('export'),
        item('reveal'),
        { type: 'separator' },
        item('settings'),
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        // Not the roles, which know only text: the page decides between a field and the library.
        item('undo'),
        item('redo'),
        { type: 'separator' },
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        item('select-all'),
        { type: 'separator' },
        item('copy-path'),
        item('tag'),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('palette'),
        item('find'),
        item('filters'),
        { type: 'separator' },
        item('grid'),
        item('list'),
        item('sidebar'),
        item('inspector'),
        item('next-pane'),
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
          label: 'Copy diagnostics',
          click: () => void desktop.diagnostics().then((it) => clipboard.writeText(it)),
        },
        { label: 'Show the log', click: () => shell.showItemInFolder(log.path) },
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
