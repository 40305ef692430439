import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';
import { edits } from '../labels/edits.svelte.ts';
import { draggedModels } from '../results/dragging.ts';
import type { Place } from '../state/place.ts';

/** Models that are dropped on a tag or a collection join it. Meanwhile it has `data-takes`. */
export function takesModels(place: Place): Attachment<HTMLElement> | undefined {
  if (place.kind !== 'tag' && place.kind !== 'collection') return undefined;
  const name = place.kind === 'tag' ? place.tag : place.name;
  return (row) => {
    const mark = (isOver: boolean): boolean => row.toggleAttribute('data-takes', isOver);
    const offer = (event: DragEvent): void => {
      if (mark(draggedModels(event) !== undefined)) event.preventDefault();
    };
    const stops = [
      on(row, 'dragenter', offer),
      on(row, 'dragover', offer),
      on(row, 'dragleave', () => mark(false)),
      on(row, 'drop', (event) => {
        mark(false);
        edits.label({ action: 'add', kind: place.kind, name }, draggedModels(event) ?? []);
      }),
    ];
    return () => stops.forEach((stop) => stop());
  };
}
