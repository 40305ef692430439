// What can be done with the selection.
import type { Form, Program } from '../../shared/desktop.ts';
import { counted } from '../../shared/wording.ts';
import { COMPARE_COMMAND } from '../compare/comparing.svelte.ts';
import { reread } from '../engine/assets.ts';
import { desktop } from '../engine/desktop.ts';
import { editedIds, edits } from '../labels/edits.svelte.ts';
import { panes } from '../layout/panes.svelte.ts';
import type { MenuItem } from '../menus/menu.svelte.ts';
import { shelfDialog } from '../shelves/shelf-dialog.svelte.ts';
import { inspected } from '../state/inspected.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import type { Command } from './command.ts';
import { COMMANDS, hasCurrent } from './registry.ts';

const hasSelection = (): boolean => selection.ids.size > 0;

export const ENLARGE: Command = {
  label: 'Enlarge or shrink the preview',
  shortLabel: 'Enlarge',
  shortcut: 'Space',
  enabled: hasCurrent,
  run: () => (inspected.isEnlarged = !inspected.isEnlarged),
};

const RATINGS = [5, 4, 3, 2, 1, 0].map((rating): Command => ({
  label: rating ? `Rate ${counted(rating, 'star')}` : 'Clear the rating',
  shortLabel: rating ? counted(rating, 'star') : 'None',
  shortcut: String(rating),
  enabled: hasSelection,
  run: () => edits.label({ action: 'set', rating }, [...selection.ids]),
}));

/** Their keys work while the grid or the list has the focus. */
export const RESULT_COMMANDS: Command[] = [
  ENLARGE,
  {
    label: 'Select none',
    shortcut: 'Escape',
    enabled: () => hasCurrent() && !inspected.isEnlarged && !panes.hasOpenDrawer,
    run: () => selection.clear(),
  },
  ...RATINGS,
];

const REREAD: Command = {
  label: 'Read again',
  enabled: hasCurrent,
  run: () => reread(editedIds()),
};

export function addSelectionTo(kind: 'tag' | 'collection', name: string): Command {
  return {
    label: kind === 'tag' ? `Tag the selection “${name}”` : `Add the selection to “${name}”`,
    enabled: hasSelection,
    run: () => edits.label({ action: 'add', kind, name }, [...selection.ids]),
  };
}

function collectionCommands(): Command[] {
  return [
    ...(library.overview?.collections ?? []).map(({ name }) => ({
      ...addSelectionTo('collection', name),
      shortLabel: name,
    })),
    { label: 'New collection…', run: () => (shelfDialog.shelf = { kind: 'collection', name: '' }) },
  ];
}

function leaveCommands(): Command[] {
  const { place } = results;
  if (place.kind !== 'collection') return [];
  const change = { action: 'remove', kind: 'collection', name: place.name } as const;
  const run = (): void => edits.label(change, [...selection.ids]);
  return [{ label: `Remove from “${place.name}”`, enabled: hasSelection, run }];
}

function openCommands(form: Form, programs: Program[]): Command[] {
  const opener = (name: string, program: Program | 'default' | 'other'): Command => ({
    label: `Open ${form === 'glb' ? 'as GLB ' : ''}with ${name}`,
    shortLabel: typeof program === 'string' ? name[0].toUpperCase() + name.slice(1) : name,
    enabled: () => desktop !== undefined && hasCurrent(),
    run: () => desktop?.openWith(selection.current ?? 0, form, program),
  });
  return [
    opener('the default program', 'default'),
    ...programs.map((it) => opener(it.name, it)),
    opener('another program…', 'other'),
  ];
}

export function assetCommands(programs: Program[]): Command[] {
  return [
    ...RESULT_COMMANDS,
    COMPARE_COMMAND,
    ...openCommands('original', programs),
    ...openCommands('glb', programs),
    ...collectionCommands(),
    ...leaveCommands(),
    REREAD,
  ];
}

export async function assetMenu(): Promise<MenuItem[]> {
  const programs = await desktop?.programs();
  const elsewhere: MenuItem[] = programs
    ? [
        { label: 'Open with', submenu: openCommands('original', programs) },
        { label: 'Open as GLB with', submenu: openCommands('glb', programs) },
        COMMANDS.reveal,
      ]
    : [];
  return [
    ENLARGE,
    ...(COMPARE_COMMAND.enabled() ? [COMPARE_COMMAND] : []),
    'separator',
    ...elsewhere,
    COMMANDS['copy-path'],
    COMMANDS.export,
    'separator',
    COMMANDS.tag,
    { label: 'Rating', submenu: RATINGS },
    { label: 'Add to a collection', submenu: collectionCommands() },
    ...leaveCommands(),
    'separator',
    REREAD,
  ];
}
