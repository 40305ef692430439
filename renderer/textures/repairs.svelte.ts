// Mending textures. The dialogs outlive the tab that opens them, which is remade with each reading.
import { answer } from '../../shared/answer.ts';
import { fieldTerm } from '../../shared/query.ts';
import type { FileReport } from '../../shared/reports.ts';
import { fileNameOf } from '../../shared/textures.ts';
import { api } from '../engine/api.ts';
import { pickFolder } from '../folders/pick-folder.svelte.ts';
import { edits } from '../labels/edits.svelte.ts';
import { results } from '../state/results.svelte.ts';

export interface Sought {
  model: number;
  reference: string;
}

/** Without a reference, a folder is tried for all that the chosen models lack. */
export interface Locating {
  sought?: Sought;
  query?: string;
  ids?: number[];
}

interface Repairs {
  locating?: Locating & { folder: string };
  /** The dialog of rules and search folders, with the prefix that it starts with. */
  folders?: { prefix: string };
}

export const repairs = $state<Repairs>({});

export async function locate(wish: Locating): Promise<void> {
  const { sought } = wish;
  const what = sought ? fileNameOf(sought.reference) : 'the missing files';
  const folder = await pickFolder(`Choose the folder that holds ${what}`);
  if (folder !== null) repairs.locating = { ...wish, folder };
}

/** A null path forgets the relink. */
export function relink(relinks: (Sought & { path: string | null })[]): Promise<unknown> {
  return edits.inTurn(() => answer(api.relinks.$post({ json: { relinks } })));
}

/** Those that use the file, or else those that name one like it. */
export function showUsers({ path, reference }: FileReport): void {
  results.place = { kind: 'all' };
  results.query = path
    ? fieldTerm('uses', path)
    : fieldTerm('texture', `/${fileNameOf(reference)}`);
}
