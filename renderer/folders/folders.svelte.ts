import { answer } from '../../shared/answer.ts';
import { api } from '../engine/api.ts';
import { desktop } from '../engine/desktop.ts';
import { showFailure } from '../state/notices.svelte.ts';
import { results } from '../state/results.svelte.ts';

interface Question {
  title: string;
  answer(path: string | null): void;
}

/** The open question of the browser's folder dialog. */
export const folderQuestion = $state<{ open?: Question }>({});

/** Gives null if the person cancels. */
export function pickFolder(title: string): Promise<string | null> {
  if (desktop) return desktop.pickFolder(title);
  return new Promise((resolve) => {
    const settle = (path: string | null): void => {
      folderQuestion.open = undefined;
      resolve(path);
    };
    folderQuestion.open = { title, answer: settle };
  });
}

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
  const removal = answer(api.roots[':id'].$delete({ param: { id: String(id) } }));
  return removal.then(() => results.showAll(), showFailure);
}

/** Unless the person has gone on to look for something meanwhile. */
function showAllAfter(addition: Promise<unknown>): Promise<void> {
  const { place, query } = results;
  return addition.then(() => {
    if (results.place === place && results.query === query) results.showAll();
  }, showFailure);
}
