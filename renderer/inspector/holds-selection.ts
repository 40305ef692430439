import { on } from 'svelte/events';
import { isTyping } from '../focus.ts';
import { selection } from '../state/selection.svelte.ts';

/**
 * From typing in the pane until the focus leaves it, its model stays, even if the result loses it.
 * A click or a dialog that takes the focus is still about the selection that it was offered for.
 */
export function holdsSelection(pane: HTMLElement): () => void {
  let release: (() => void) | undefined;
  let isPressed = false;
  const follow = (): void => {
    if (pane.contains(document.activeElement)) {
      if (isTyping()) release ??= selection.hold();
    } else if (!isPressed && !document.activeElement?.closest('dialog')) {
      release?.();
      release = undefined;
    }
  };
  const letGo = (): void => {
    if (isPressed) setTimeout(follow);
    isPressed = false;
  };
  const stops = [
    on(document, 'focusin', follow),
    // As the focus leaves one element, it is not yet on the next.
    on(pane, 'focusout', () => setTimeout(follow)),
    on(document, 'mousedown', ({ button }) => (isPressed = button === 0), { capture: true }),
    // A drag that the system takes over ends with no event.
    ...['mouseup', 'dragstart', 'keydown'].map((type) =>
      on(document, type, letGo, { capture: true }),
    ),
  ];
  return () => [...stops, release].forEach((stop) => stop?.());
}
