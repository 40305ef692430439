// What the menu, the buttons and the keyboard can all ask for.
import { answer } from '../shared/answer.ts';
import type { MenuCommand } from '../shared/desktop.ts';
import { api } from './engine/api.ts';
import { exporting } from './export/exporting.svelte.ts';
import { chooseAndAddFolder } from './folders/folders.svelte.ts';
import { showFailure } from './state/notices.svelte.ts';

export const SEARCH_BOX_ID = 'search-box';

const COMMANDS: Record<MenuCommand, () => unknown> = {
  'add-folder': chooseAndAddFolder,
  export: () => exporting.begin('models'),
  find: () => document.querySelector<HTMLInputElement>(`#${SEARCH_BOX_ID}`)?.select(),
  rescan: () => answer(api.scans.$post({ json: { folders: [] } })).catch(showFailure),
};

const KEYS: Record<string, MenuCommand> = { o: 'add-folder', e: 'export', f: 'find' };

export function runCommand(command: MenuCommand): void {
  if (!document.querySelector('dialog')) COMMANDS[command]();
}

export function commandForKey({
  key,
  ctrlKey,
  metaKey,
  altKey,
}: KeyboardEvent): MenuCommand | undefined {
  return (ctrlKey || metaKey) && !altKey ? KEYS[key] : undefined;
}
