import { on } from 'svelte/events';
import { selection } from '../state/selection.svelte.ts';

/** For a field that edits the selection, which must not vanish while it has the focus. */
export function holdsSelection(field: HTMLElement): () => void {
  let release: (() => void) | undefined;
  const letGo = (): void => {
    // The next field has taken hold by then.
    if (release) setTimeout(release);
    release = undefined;
  };
  const stops = [
    on(field, 'focus', () => (release ??= selection.hold())),
    on(field, 'blur', letGo),
  ];
  return () => [...stops, letGo].forEach((stop) => stop());
}
