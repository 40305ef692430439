import { desktop } from '../engine/desktop.ts';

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
