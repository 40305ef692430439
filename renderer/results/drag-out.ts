// Dragging models to another program, which only the desktop app can do.
import { desktop } from '../engine/desktop.ts';
import { editedIds } from '../labels/edits.svelte.ts';
import { showFailure, showHint } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';

let isUnderWay = false;

/** A drag that passes over the window that it left is no request to open anything. */
export function isDraggingOut(): boolean {
  return isUnderWay;
}

/** Alt gives the form that the settings don't. */
export async function dragOut(event: DragEvent): Promise<void> {
  event.preventDefault();
  const form = (preferences.dragForm === 'glb') !== event.altKey ? 'glb' : 'original';
  isUnderWay = true;
  document.body.style.cursor = 'progress';
  try {
    if (!(await desktop?.dragOut(editedIds(), form)) && form === 'glb')
      showHint('The GLB is ready now. Drag the model again.');
  } catch (error) {
    showFailure(error);
  }
  document.body.style.cursor = '';
  // The page hears of the pointer again only once the system has ended the drag.
  addEventListener('pointermove', () => (isUnderWay = false), { once: true });
}
