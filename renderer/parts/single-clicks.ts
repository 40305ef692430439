import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';

/** For a list whose next entry slides under the pointer, which a double click would hit too. */
export const singleClicks: Attachment<HTMLElement> = (list) => {
  const ignoreSecond = (event: MouseEvent): void => {
    if (event.detail < 2 || !(event.target as Element).closest('button')) return;
    // The press would move the focus there.
    event.preventDefault();
    event.stopPropagation();
  };
  const stops = (['mousedown', 'click'] as const).map((type) =>
    on(list, type, ignoreSecond, { capture: true }),
  );
  return () => stops.forEach((stop) => stop());
};
