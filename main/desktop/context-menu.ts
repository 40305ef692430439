import { Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import * as v from 'valibot';
import type { MenuEntry } from '../../shared/desktop.ts';

/** A menu reports that it has closed, and only then what was chosen. */
const CHOICE_MS = 100;

export const MenuEntries: v.GenericSchema<MenuEntry[]> = v.array(
  v.union([
    v.literal('separator'),
    v.object({ label: v.string(), submenu: v.lazy(() => MenuEntries) }),
    v.object({
      id: v.string(),
      label: v.string(),
      enabled: v.optional(v.boolean()),
      checked: v.optional(v.boolean()),
      shortcut: v.optional(v.string()),
    }),
  ]),
);

export function showContextMenu(
  window: BrowserWindow,
  entries: MenuEntry[],
  at?: { x: number; y: number },
): Promise<string | null> {
  const zoom = window.webContents.getZoomFactor();
  const place = at && { x: Math.round(at.x * zoom), y: Math.round(at.y * zoom) };
  return new Promise((resolve) => {
    const menu = Menu.buildFromTemplate(entries.map((entry) => toItem(entry, resolve)));
    menu.popup({ window, ...place, callback: () => setTimeout(resolve, CHOICE_MS, null) });
  });
}

function toItem(entry: MenuEntry, choose: (id: string) => void): Item {
  if (entry === 'separator') return { type: 'separator' };
  // A single & would vanish from a name, and underline the next letter.
  const label = entry.label.replaceAll('&', '&&');
  if ('submenu' in entry) return { label, submenu: entry.submenu.map((it) => toItem(it, choose)) };
  return {
    label,
    enabled: entry.enabled ?? true,
    ...(entry.checked !== undefined && { type: 'checkbox', checked: entry.checked }),
    ...(entry.shortcut && { accelerator: entry.shortcut, registerAccelerator: false }),
    click: () => choose(entry.id),
  };
}

/** Electron has no menu of its own for text. The page prevents this one wherever it shows another. */
export function offerTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_, { isEditable, selectionText, editFlags }) => {
    const copy: Item = { role: 'copy', enabled: editFlags.canCopy };
    const editing: Item[] = [
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { type: 'separator' },
      { role: 'selectAll' },
    ];
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? editing : [copy]).popup({ window });
  });
}
