import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';
import { edits } from '../labels/edits.svelte.ts';
import { isOwnDrag, landDrag } from '../results/dragging.ts';
import type { Place } from '../state/place.ts';

/** Models that are dropped on a tag or a collection join it. Meanwhile it has `data-takes`. */
export function takesModels(place: Place): Attachment<HTMLElement> | undefined {
  if (place.kind !== 'tag' && place.kind !== 'collection') return undefined;
  const name = place.kind === 'tag' ? place.tag : place.name;
  return (row) => {
    const mark = (isOver: boolean): boolean => row.toggleAttribute('data-takes', isOver);
    const offer = (event: DragEvent | PointerEvent): void => {
      if (mark(isOwnDrag(event))) event.preventDefault();
    };
    const take = (event: DragEvent | PointerEvent): void => {
      mark(false);
      if (isOwnDrag(event)) edits.label({ action: 'add', kind: place.kind, name }, landDrag());
    };
    const stops = [
      ...(['dragenter', 'dragover', 'pointermove'] as const).map((type) => on(row, type, offer)),
      ...['dragleave', 'pointerleave'].map((type) => on(row, type, () => mark(false))),
      ...(['drop', 'pointerup'] as const).map((type) => on(row, type, take)),
    ];
    return () => stops.forEach((stop) => stop());
  };
}
