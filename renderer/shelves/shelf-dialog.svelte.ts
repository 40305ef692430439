import type { Shelf } from '../state/place.ts';

/** The collection or saved search that is being made or changed. */
export const shelfDialog = $state<{ shelf?: Shelf }>({});
