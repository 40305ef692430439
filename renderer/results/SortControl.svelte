<script lang="ts">
  import ArrowDownWideNarrow from '@lucide/svelte/icons/arrow-down-wide-narrow';
  import ArrowUpNarrowWide from '@lucide/svelte/icons/arrow-up-narrow-wide';
  import type { SortKey } from '../../shared/requests.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { results } from '../state/results.svelte.ts';

  const RISING = ['A to Z', 'Z to A'];
  const SORTS: Record<SortKey, { label: string; directions: string[]; falls?: boolean }> = {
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

  const { order } = $derived(results);
  const { directions, falls = false } = $derived(SORTS[order.key]);
</script>

<select
  class="field"
  aria-label="Sort by"
  title="Sort by"
  bind:value={() => order.key, (key) => Object.assign(order, { key, isReversed: false })}
>
  {#each Object.entries(SORTS) as [value, { label }] (value)}<option {value}>{label}</option>{/each}
</select>
<IconButton
  icon={falls === order.isReversed ? ArrowUpNarrowWide : ArrowDownWideNarrow}
  label="{directions[Number(order.isReversed)]}. Reverse the order"
  onclick={() => (order.isReversed = !order.isReversed)}
/>
