import { answer } from '../../shared/answer.ts';
import type { Root } from '../../shared/api.ts';
import type { RootChange } from '../../shared/requests.ts';
import { api } from '../engine/api.ts';

export function changeRoot({ id }: Root, json: RootChange): Promise<unknown> {
  return answer(api.roots[':id'].$patch({ param: { id: String(id) }, json }));
}

export function rescanRoot(
  { id }: Root,
  json: { acceptEmpty?: boolean; download?: boolean } = {},
): Promise<unknown> {
  return answer(api.roots[':id'].scan.$post({ param: { id: String(id) }, json }));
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
