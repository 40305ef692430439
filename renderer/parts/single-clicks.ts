import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';

/** For a list whose next entry slides under the pointer, where a double click would hit that too. */
export const singleClicks: Attachment<HTMLElement> = (list) =>
  on(list, 'click', (event) => event.detail > 1 && event.stopPropagation(), { capture: true });
