import { toFailure } from '../../shared/problem.ts';

/** Failures of things that the person asked for. They stay until dismissed. */
export const notices = $state({ messages: [] as string[] });

export function showFailure(error: unknown): void {
  const { message } = toFailure(error);
  if (!notices.messages.includes(message)) notices.messages.push(message);
}
