import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, MenuCommand } from '../../shared/desktop.ts';

const bridge: DesktopBridge = {
  pickFolder: (title) => ipcRenderer.invoke('pick-folder', title) as Promise<string | null>,
  reveal: (path) => ipcRenderer.invoke('reveal', path) as Promise<void>,
  // Electron before 29 has no webUtils, and puts the path on the file.
  pathOf: (file) => webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path,
  onCommand: (listener) =>
    void ipcRenderer.on('command', (_, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('desktop', bridge);
