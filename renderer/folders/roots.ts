import { answer } from '../../shared/answer.ts';
import type { Root } from '../../shared/api.ts';
import type { RootChange } from '../../shared/requests.ts';
import { api, byId } from '../engine/api.ts';
import { showFailure } from '../state/notices.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { pickFolder } from './pick-folder.svelte.ts';

export async function chooseAndAddFolder(): Promise<void> {
  const path = await pickFolder('Add a folder');
  if (path !== null) await addFolder(path);
}

export function addFolder(path: string): Promise<void> {
  return showAllAfter(answer(api.roots.$post({ json: { path } })));
}

export function addSamples(): Promise<void> {
  return showAllAfter(answer(api.samples.$post()));
}

export function removeRoot(id: number): Promise<void> {
  const removal = answer(api.roots[':id'].$delete(byId(id)));
  return removal.then(() => results.showAll(), showFailure);
}

/** Unless the person has gone on to look for something meanwhile. */
function showAllAfter(addition: Promise<unknown>): Promise<void> {
  const { place, query } = results;
  return addition.then(() => {
    if (results.place === place && results.query === query) results.showAll();
  }, showFailure);
}

export function changeRoot({ id }: Root, json: RootChange): Promise<unknown> {
  return answer(api.roots[':id'].$patch({ ...byId(id), json }));
}

export function rescanRoot(
  { id }: Root,
  json: { acceptEmpty?: boolean; download?: boolean } = {},
): Promise<unknown> {
  return answer(api.roots[':id'].scan.$post({ ...byId(id), json }));
}

export interface RootRemark {
  tone: 'note' | 'caution';
  text: string;
}

/** Each way in which a root is not simply watched, and why. */
export function remarksOn({ state, problem = '', paused, polled }: Root): RootRemark[] {
  const remarks: RootRemark[] = [];
  if (state !== 'online') remarks.push({ tone: 'caution', text: `Offline. ${problem}` });
  else if (problem) remarks.push({ tone: 'caution', text: problem });
  if (paused) remarks.push({ tone: 'note', text: 'Paused. Changes show once you resume.' });
  else if (polled && state === 'online')
    remarks.push({ tone: 'note', text: `Checked every few seconds. ${polled}` });
  return remarks;
}
