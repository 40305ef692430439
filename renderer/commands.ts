// What the menu, the buttons and the keyboard can all ask for.
import { answer } from '../shared/answer.ts';
import type { MenuCommand } from '../shared/desktop.ts';
import { api } from './engine/api.ts';
import { exporting } from './export/exporting.svelte.ts';
import { chooseAndAddFolder } from './folders/folders.svelte.ts';
import { isTyping } from './focus.ts';
import { edits } from './labels/edits.svelte.ts';
import { showFailure } from './state/notices.svelte.ts';

export const SEARCH_BOX_ID = 'search-box';

const COMMANDS: Record<MenuCommand, () => unknown> = {
  'add-folder': chooseAndAddFolder,
  export: () => exporting.begin('models'),
  find: () => document.querySelector<HTMLInputElement>(`#${SEARCH_BOX_ID}`)?.select(),
  rescan: () => answer(api.scans.$post({ json: { folders: [] } })).catch(showFailure),
  undo: () => edits.step('undo'),
  redo: () => edits.step('redo'),
};

const KEYS: Record<string, MenuCommand> = { o: 'add-folder', e: 'export', f: 'find' };

export function runCommand(command: MenuCommand): void {
  // The Edit menu's undo is that of the text field, when one has the focus.
  if ((command === 'undo' || command === 'redo') && isTyping()) document.execCommand(command);
  else if (!document.querySelector('dialog')) COMMANDS[command]();
}

export function commandForKey({
  key,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): MenuCommand | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  if (key.toLowerCase() !== 'z') return KEYS[key];
  if (isTyping()) return undefined;
  return shiftKey ? 'redo' : 'undo';
}
