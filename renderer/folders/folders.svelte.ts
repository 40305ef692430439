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
  return answer(api.roots.$post({ json: { path } })).then(showAll, showFailure);
}

export function addSamples(): Promise<void> {
  return answer(api.samples.$post()).then(showAll, showFailure);
}

export function removeRoot(id: number): Promise<void> {
  return answer(api.roots[':id'].$delete({ param: { id: String(id) } })).then(showAll, showFailure);
}

function showAll(): void {
  results.showAll();
}
