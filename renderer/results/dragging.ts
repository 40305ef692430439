// Dragging models: to a tag or a collection, and in the desktop app also to another program.
import { on } from 'svelte/events';
import type { Form } from '../../shared/desktop.ts';
import { desktop } from '../engine/desktop.ts';
import { editedIds } from '../labels/edits.svelte.ts';
import { showFailure, showHint } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';

/** Marks a drag that the page keeps to itself. */
const MODELS_TYPE = 'application/x-vitrine-models';

interface Drag {
  ids: number[];
  /** The page has the pointer until the files are ready for the system, if they ever are. */
  holder: 'page' | 'system' | undefined;
  /** It has landed in the window, or been called off. */
  hasEnded: boolean;
}

let latest: Drag | undefined;

/** Whether the event is of this window's own drag, and not of files from elsewhere. */
export function isOwnDrag(event: DragEvent | PointerEvent): boolean {
  if (event instanceof PointerEvent) return latest?.holder === 'page' && !latest.hasEnded;
  const types = event.dataTransfer?.types ?? [];
  return types.includes(MODELS_TYPE) || (latest?.holder !== undefined && types.includes('Files'));
}

/** Ends the drag within the window, and gives its models. */
export function landDrag(): number[] {
  if (latest) latest.hasEnded = true;
  return latest?.ids ?? [];
}

export function dragSelection(event: DragEvent): void {
  latest = { ids: editedIds(), holder: undefined, hasEnded: false };
  if (desktop) void dragAsFiles(event, latest);
  else event.dataTransfer?.setData(MODELS_TYPE, String(latest.ids.length));
}

/** Alt gives the form that the settings don't. */
async function dragAsFiles(event: DragEvent, drag: Drag): Promise<void> {
  event.preventDefault();
  const form = (preferences.dragForm === 'glb') !== event.altKey ? 'glb' : 'original';
  drag.holder = 'page';
  const stopEscape = on(window, 'keydown', (key) => callOff(key, drag), { capture: true });
  const released = nextOf('pointerup', 'pointerdown').then(() => {
    stopEscape();
    drag.holder = undefined;
  });
  document.body.style.cursor = 'progress';
  try {
    const hasBegun = await desktop
      ?.dragOut(drag.ids, form)
      .finally(() => (document.body.style.cursor = ''));
    if (hasBegun) drag.holder = 'system';
    else if (!drag.hasEnded) hintAtRetry(drag, form);
  } catch (error) {
    // A tag or a collection needs no files.
    await released;
    if (!drag.hasEnded) showFailure(error);
  }
  // Nothing says that the system has ended a drag, but the pointer comes back or the focus goes.
  await nextOf('pointermove', 'blur');
  drag.holder = undefined;
}

/** The button was let go before the files were ready. For one file as it is, that was a mere slip. */
function hintAtRetry({ ids }: Drag, form: Form): void {
  if (form === 'glb') showHint('The GLB is ready now. Drag the model again.');
  else if (ids.length > 1) showHint('The files are ready now. Drag them again.');
}

function callOff(event: KeyboardEvent, drag: Drag): void {
  if (event.key !== 'Escape' || drag.holder !== 'page') return;
  event.stopPropagation();
  drag.holder = undefined;
  drag.hasEnded = true;
  document.body.style.cursor = '';
}

function nextOf(...types: string[]): Promise<void> {
  const ending = new AbortController();
  return new Promise<void>((resolve) => {
    for (const type of types) addEventListener(type, () => resolve(), { signal: ending.signal });
  }).then(() => ending.abort());
}
