import type { ImageCard } from '../../shared/api.ts';

/** The embedded image that is being looked at closely. */
export const lightbox = $state<{ image?: Omit<ImageCard, 'id'> }>({});
