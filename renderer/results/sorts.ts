import type { SortKey } from '../../shared/requests.ts';
import { results } from '../state/results.svelte.ts';

const RISING = ['A to Z', 'Z to A'];

export const SORTS: Record<SortKey, { label: string; directions: string[]; falls?: boolean }> = {
  name: { label: 'Name', directions: RISING },
  path: { label: 'Path', directions: RISING },
  format: { label: 'Format', directions: RISING },
  status: { label: 'Status', directions: RISING },
  modified: { label: 'Modified', directions: ['Newest first', 'Oldest first'], falls: true },
  size: { label: 'File size', directions: ['Largest first', 'Smallest first'], falls: true },
  triangles: { label: 'Triangles', directions: ['Most first', 'Fewest first'], falls: true },
  rating: { label: 'Rating', directions: ['Highest first', 'Lowest first'], falls: true },
  likeness: { label: 'Likeness', directions: ['Forwards', 'Backwards'] },
};

/** Asking for the same key again reverses the order. */
export function sortBy(key: SortKey): void {
  const { order } = results;
  Object.assign(order, { key, isReversed: order.key === key && !order.isReversed });
}

export function describeOrder(): { direction: string; rises: boolean } {
  const { key, isReversed } = results.order;
  const { directions, falls = false } = SORTS[key];
  return { direction: directions[Number(isReversed)], rises: falls === isReversed };
}
