import { addSelectionTo } from '../commands/asset-commands.ts';
import type { Command } from '../commands/command.ts';
import { copyText } from '../engine/clipboard.ts';
import { desktop } from '../engine/desktop.ts';
import { exporting } from '../export/exporting.svelte.ts';
import { shelfDialog } from '../shelves/shelf-dialog.svelte.ts';
import { changeShelf } from '../shelves/shelves.ts';
import { library } from '../state/library.svelte.ts';
import type { Place, Shelf } from '../state/place.ts';
import { changeTag, tagDialog } from '../tags/tags.svelte.ts';

/** What an entry of the sidebar offers. */
export function placeMenu(place: Place, count: number | undefined): Command[] {
  const exportAll: Command = {
    label: 'Export its models…',
    enabled: () => count !== 0 && !exporting.running,
    run: () => exporting.beginWith(place),
  };
  switch (place.kind) {
    case 'folder':
      return [exportAll, ...folderCommands(place.root, place.folder)];
    case 'tag':
      return [exportAll, addSelectionTo('tag', place.tag), ...tagCommands(place.tag)];
    case 'collection':
      return [exportAll, addSelectionTo('collection', place.name), ...shelfCommands(place)];
    case 'search':
      return [exportAll, ...shelfCommands(place)];
    default:
      return [exportAll];
  }
}

function folderCommands(root: number, folder: string): Command[] {
  const top = library.overview?.roots.find(({ id }) => id === root)?.path ?? '';
  const separator = top.startsWith('/') ? '/' : '\\';
  // An archive's entry ends in a mark that is no part of its name.
  const parts = folder.replace(/(?<=\.zip)!$/i, '').split('/');
  const path = folder === '' ? top : [top.replace(/[\\/]$/, ''), ...parts].join(separator);
  return [
    ...(desktop ? [{ label: 'Show in folder', run: () => desktop?.reveal(path) }] : []),
    { label: 'Copy the path', run: () => copyText(path) },
  ];
}

function tagCommands(name: string): Command[] {
  return [
    { label: 'Rename…', run: () => (tagDialog.tag = name) },
    { label: 'Delete', run: () => changeTag({ action: 'delete', name }) },
  ];
}

function shelfCommands(shelf: Shelf): Command[] {
  const { kind, name } = shelf;
  return [
    { label: kind === 'search' ? 'Edit…' : 'Rename…', run: () => (shelfDialog.shelf = shelf) },
    { label: 'Delete', run: () => changeShelf({ action: 'delete', kind, name }) },
  ];
}
