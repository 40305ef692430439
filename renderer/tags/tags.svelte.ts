import { answer } from '../../shared/answer.ts';
import type { TagChange } from '../../shared/requests.ts';
import { api } from '../engine/api.ts';
import { edits } from '../labels/edits.svelte.ts';
import { isSamePlace } from '../state/place.ts';
import { results } from '../state/results.svelte.ts';

/** The tag that is being renamed. */
export const tagDialog = $state<{ tag?: string }>({});

export async function changeTag(json: TagChange): Promise<void> {
  const wasShown = isSamePlace({ kind: 'tag', tag: json.name }, results.place);
  await edits.inTurn(() => answer(api.tags.$post({ json })));
  if (!wasShown) return;
  if (json.action === 'rename') results.follow({ kind: 'tag', tag: json.newName });
  else results.place = { kind: 'all' };
}
