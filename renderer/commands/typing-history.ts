// Chromium keeps one history of typing for the whole page. Asked to undo in a field that has
// nothing of its own left, it changes another, such as a note that was saved long ago.
import { on } from 'svelte/events';

type Field = HTMLInputElement | HTMLTextAreaElement;

const FOCUS_EVENTS = ['blur', 'focusout', 'focus', 'focusin'];

/** Undoes or redoes in the field that has the focus. A step that lands elsewhere is taken back. */
export function stepTyping(step: 'undo' | 'redo'): void {
  const field = document.activeElement as Field;
  const fields = [...document.querySelectorAll<Field>('input, textarea')];
  const texts = new Map(fields.map((it) => [it, it.value]));
  const strays = new Set<Field>();
  const hide = (event: Event): void => event.stopPropagation();
  const hideStray = (event: Event): void => {
    if (event.target === field) return;
    strays.add(event.target as Field);
    hide(event);
  };
  const stops = [
    on(document, 'input', hideStray, { capture: true }),
    ...FOCUS_EVENTS.map((type) => on(document, type, hide, { capture: true })),
  ];

  document.execCommand(step);
  if (strays.size > 0) document.execCommand(step === 'undo' ? 'redo' : 'undo');
  // The page may have given that field another text since it was typed in.
  for (const stray of strays) stray.value = texts.get(stray) ?? '';
  field.focus();
  for (const stop of stops) stop();
}
