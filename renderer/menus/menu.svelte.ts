// Context menus: the system's own in the desktop app, and one that the page draws in a browser.
import type { MenuEntry } from '../../shared/desktop.ts';
import { isEnabled, run, type Command } from '../commands/command.ts';
import { desktop } from '../engine/desktop.ts';
import { showFailure } from '../state/notices.svelte.ts';

export type MenuItem = Command | 'separator' | { label: string; submenu: MenuItem[] };

export interface DrawnMenu {
  items: MenuItem[];
  at: { x: number; y: number };
}

class PageMenu {
  open = $state.raw<DrawnMenu>();
}

export const pageMenu = new PageMenu();

/** Answers `contextmenu`. When a key asked for the menu, it opens on `subject`. */
export function showMenu(
  event: MouseEvent,
  subject: Element,
  items: MenuItem[] | Promise<MenuItem[]>,
): void {
  event.preventDefault();
  const { x, y, width, height } = subject.getBoundingClientRect();
  const isPointed = event.button === 2 || event.ctrlKey;
  const at = isPointed
    ? { x: event.clientX, y: event.clientY }
    : { x: x + Math.min(width / 2, 80), y: y + height / 2 };
  Promise.resolve(items)
    .then((items) => show({ items, at }))
    .catch(showFailure);
}

async function show(menu: DrawnMenu): Promise<void> {
  if (!desktop) {
    pageMenu.open = menu;
    return;
  }
  const commands: Command[] = [];
  const toEntry = (item: MenuItem): MenuEntry => {
    if (item === 'separator') return item;
    if ('submenu' in item) return { label: item.label, submenu: item.submenu.map(toEntry) };
    return {
      id: String(commands.push(item) - 1),
      label: item.shortLabel ?? item.label,
      shortcut: item.shortcut,
      enabled: isEnabled(item),
      checked: item.checked?.(),
    };
  };
  const chosen = await desktop.showMenu(menu.items.map(toEntry), menu.at);
  if (chosen !== null) await run(commands[Number(chosen)]);
}
