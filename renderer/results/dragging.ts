// Dragging models: to a tag or a collection, and in the desktop app also to another program.
import { desktop } from '../engine/desktop.ts';
import { editedIds } from '../labels/edits.svelte.ts';
import { showFailure, showHint } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';

/** Marks a drag that the page keeps to itself. */
const MODELS_TYPE = 'application/x-vitrine-models';

let dragged: number[] = [];
let isWithSystem = false;

/** The models that this window's own drag carries. Files from elsewhere give none. */
export function draggedModels({ dataTransfer }: DragEvent): number[] | undefined {
  const types = dataTransfer?.types ?? [];
  const isOwn = types.includes(MODELS_TYPE) || (isWithSystem && types.includes('Files'));
  return isOwn ? dragged : undefined;
}

export function dragSelection(event: DragEvent): void {
  dragged = editedIds();
  if (desktop) void dragAsFiles(event);
  else event.dataTransfer?.setData(MODELS_TYPE, String(dragged.length));
}

/** Alt gives the form that the settings don't. */
async function dragAsFiles(event: DragEvent): Promise<void> {
  event.preventDefault();
  const form = (preferences.dragForm === 'glb') !== event.altKey ? 'glb' : 'original';
  isWithSystem = true;
  document.body.style.cursor = 'progress';
  try {
    if (!(await desktop?.dragOut(dragged, form)) && form === 'glb')
      showHint('The GLB is ready now. Drag the model again.');
  } catch (error) {
    showFailure(error);
  }
  document.body.style.cursor = '';
  // Nothing says that the system has ended a drag, but the pointer comes back or the focus goes.
  const ending = new AbortController();
  const end = (): void => {
    isWithSystem = false;
    ending.abort();
  };
  for (const type of ['pointermove', 'blur'])
    addEventListener(type, end, { signal: ending.signal });
}
