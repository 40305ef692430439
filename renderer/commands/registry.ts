// What the menu bar's commands do. Their keys, the context menus and the palette run these too.
import { answer } from '../../shared/answer.ts';
import { MENU_COMMANDS, type CommandName, type MenuCommand } from '../../shared/commands.ts';
import { api } from '../engine/api.ts';
import { fetchCards } from '../engine/assets.ts';
import { copyText } from '../engine/clipboard.ts';
import { desktop } from '../engine/desktop.ts';
import { exporting } from '../export/exporting.svelte.ts';
import { focusNextPane, focusSearch, isDialogOpen, isTyping } from '../focus.ts';
import { chooseAndAddFolder } from '../folders/roots.ts';
import { editedIds, edits } from '../labels/edits.svelte.ts';
import { panes } from '../layout/panes.svelte.ts';
import { settingsDialog } from '../settings/settings-dialog.svelte.ts';
import { inspected } from '../state/inspected.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { visitors } from '../visitors/visitors.svelte.ts';
import { run, type Command } from './command.ts';
import { palette } from './palette.svelte.ts';
import { commandForKey } from './shortcuts.ts';
import { stepTyping } from './typing-history.ts';

export const hasFolders = (): boolean => Boolean(library.overview?.roots.length);
export const hasCurrent = (): boolean => selection.current !== undefined;

const ACTIONS: Record<MenuCommand, Omit<Command, keyof CommandName>> = {
  'add-folder': { run: chooseAndAddFolder },
  'open-model': { run: () => visitors.pick() },
  rescan: { enabled: hasFolders, run: () => answer(api.scans.$post({ json: { folders: [] } })) },
  export: {
    enabled: () => results.assets.length > 0 && !exporting.running,
    run: () => exporting.begin(),
  },
  reveal: {
    enabled: () => desktop !== undefined && hasCurrent(),
    run: async () => desktop?.reveal((await pathsOf([selection.current ?? 0]))[0]),
  },
  settings: { run: () => (settingsDialog.isOpen = true) },
  undo: { run: () => edits.step('undo') },
  redo: { run: () => edits.step('redo') },
  'select-all': {
    enabled: () => results.assets.length > 0 && !results.showsImages,
    run: () => selection.chooseAll(results.assets),
  },
  'copy-path': {
    enabled: hasCurrent,
    run: async () => copyText((await pathsOf(editedIds())).join('\n')),
  },
  tag: {
    enabled: hasCurrent,
    run() {
      inspected.isEnlarged = false;
      panes.show('inspector', true);
      inspected.wantsTag = true;
    },
  },
  palette: { run: () => (palette.isOpen = true) },
  find: {
    enabled: hasFolders,
    run() {
      inspected.isEnlarged = false;
      panes.closeDrawer();
      focusSearch();
    },
  },
  filters: {
    enabled: hasFolders,
    run: () => (preferences.showsFilters = !preferences.showsFilters),
  },
  grid: { enabled: hasFolders, run: () => (preferences.view = 'grid') },
  list: { enabled: hasFolders, run: () => (preferences.view = 'list') },
  sidebar: { enabled: hasFolders, run: () => panes.toggle('sidebar') },
  inspector: { enabled: hasFolders, run: () => panes.toggle('inspector') },
  'next-pane': { enabled: hasFolders, run: focusNextPane },
};

export const COMMANDS = Object.fromEntries(
  Object.entries(MENU_COMMANDS).map(([id, name]): [string, Command] => [
    id,
    { ...name, ...ACTIONS[id as MenuCommand] },
  ]),
) as Record<MenuCommand, Command>;

// In a browser, these keys go on reloading the page.
if (!desktop) for (const id of ['rescan', 'reveal'] as const) delete COMMANDS[id].shortcut;

export function runCommand(id: MenuCommand): void {
  // The Edit menu's commands are those of the text, when that has the focus.
  if ((id === 'undo' || id === 'redo') && undoesTyping()) stepTyping(id);
  else if (id === 'select-all' && (isTyping() || isDialogOpen())) document.execCommand('selectAll');
  else if (!isDialogOpen()) void run(COMMANDS[id]);
}

export function runShortcut(event: KeyboardEvent): void {
  const command = commandForKey(event, Object.values(COMMANDS));
  // The results take this key themselves. Elsewhere it selects text.
  if (!command || command === COMMANDS['select-all']) return;
  event.preventDefault();
  if (command === COMMANDS.undo) runCommand('undo');
  else if (command === COMMANDS.redo) runCommand('redo');
  else if (!isDialogOpen()) void run(command);
}

/** The field that adds tags keeps the focus after an edit, and is then empty. */
function undoesTyping(): boolean {
  return isTyping() && !document.activeElement?.matches('[data-adds-names]:placeholder-shown');
}

async function pathsOf(ids: number[]): Promise<string[]> {
  return (await fetchCards(ids)).map(({ path }) => path);
}
