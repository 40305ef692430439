// Chromium keeps one history of typing for the whole page. Asked to undo in a field that has
// nothing of its own left, it changes another, such as a note that was saved long ago.
import { on } from 'svelte/events';
import { isTyping } from '../focus.ts';

export type Subject = 'text' | 'library' | 'nothing';

type Field = HTMLInputElement | HTMLTextAreaElement;

/** The latest typing in one field, with its text before and after. */
let typing: { field: Field; first: string; latest: string; isUndone: boolean } | undefined;

/** Gives the function that stops it. */
export function followTyping(): () => void {
  const before = ({ target }: InputEvent): void => {
    const field = target as Field;
    if (!holdsTyping(field)) typing = { field, first: field.value, latest: '', isUndone: false };
  };
  const after = (event: Event): void => {
    if (event.target !== typing?.field) return;
    typing.latest = typing.field.value;
    const isUndo = (event as InputEvent).inputType === 'historyUndo';
    typing.isUndone = isUndo && typing.latest === typing.first;
  };
  const stops = [
    on(document, 'beforeinput', before, { capture: true }),
    on(document, 'input', after, { capture: true }),
  ];
  return () => stops.forEach((stop) => stop());
}

/** An empty field, such as the one that adds tags, leaves the step to the library. */
export function subjectOf(step: 'undo' | 'redo'): Subject {
  if (!isTyping()) return 'library';
  const field = document.activeElement as Field;
  if (!holdsTyping(field)) return field.value === '' ? 'library' : 'nothing';
  return step === 'undo' && typing?.isUndone ? 'nothing' : 'text';
}

/** Not once the page itself has changed the text. */
function holdsTyping(field: Field): boolean {
  return typing?.field === field && typing.latest === field.value;
}
