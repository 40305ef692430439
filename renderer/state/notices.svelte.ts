import { toFailure } from '../../shared/problem.ts';

const HINT_MS = 8000;

/** Failures of things that the person asked for stay until dismissed. A hint goes by itself. */
export const notices = $state({ messages: [] as string[], hint: '' });

export function showHint(text: string): void {
  notices.hint = text;
  setTimeout(() => notices.hint === text && (notices.hint = ''), HINT_MS);
}

export function showFailure(error: unknown): void {
  const { message } = toFailure(error);
  if (!notices.messages.includes(message)) notices.messages.push(message);
}
