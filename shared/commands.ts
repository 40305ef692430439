// The commands of the desktop app's menu bar. The page runs them, and lists them in its own menus.

export interface CommandName {
  label: string;
  /** As Electron writes it, such as `Shift+CmdOrCtrl+Z`. */
  shortcut?: string;
}

export const MENU_COMMANDS = {
  'add-folder': { label: 'Add a folder…', shortcut: 'CmdOrCtrl+O' },
  'open-model': { label: 'Open a model…', shortcut: 'Shift+CmdOrCtrl+O' },
  rescan: { label: 'Rescan folders', shortcut: 'F5' },
  export: { label: 'Export…', shortcut: 'CmdOrCtrl+E' },
  reveal: { label: 'Show in folder', shortcut: 'Shift+CmdOrCtrl+R' },
  settings: { label: 'Settings…', shortcut: 'CmdOrCtrl+,' },
  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', shortcut: 'Shift+CmdOrCtrl+Z' },
  'select-all': { label: 'Select all', shortcut: 'CmdOrCtrl+A' },
  'copy-path': { label: 'Copy the path', shortcut: 'Shift+CmdOrCtrl+C' },
  tag: { label: 'Add a tag', shortcut: 'CmdOrCtrl+L' },
  palette: { label: 'Commands…', shortcut: 'CmdOrCtrl+K' },
  find: { label: 'Search', shortcut: 'CmdOrCtrl+F' },
  filters: { label: 'Show or hide the filters', shortcut: 'Shift+CmdOrCtrl+F' },
  grid: { label: 'Show as a grid', shortcut: 'CmdOrCtrl+1' },
  list: { label: 'Show as a list', shortcut: 'CmdOrCtrl+2' },
  sidebar: { label: 'Show or hide the sidebar', shortcut: 'CmdOrCtrl+B' },
  inspector: { label: 'Show or hide the inspector', shortcut: 'CmdOrCtrl+I' },
  'next-pane': { label: 'Go to the next pane', shortcut: 'F6' },
} satisfies Record<string, CommandName>;

export type MenuCommand = keyof typeof MENU_COMMANDS;
