import { on } from 'svelte/events';
import { isTyping } from '../focus.ts';
import { selection } from '../state/selection.svelte.ts';

/** From typing in the pane until the focus leaves it, its model stays, even if the result loses it. */
export function holdsSelection(pane: HTMLElement): () => void {
  let release: (() => void) | undefined;
  const follow = (): void => {
    if (!pane.contains(document.activeElement)) {
      release?.();
      release = undefined;
    } else if (isTyping()) {
      release ??= selection.hold();
    }
  };
  // As the focus leaves one element, it is not yet on the next.
  const stops = [on(document, 'focusin', follow), on(pane, 'focusout', () => setTimeout(follow))];
  return () => [...stops, release].forEach((stop) => stop?.());
}
