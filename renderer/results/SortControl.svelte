<script lang="ts">
  import ArrowDownWideNarrow from '@lucide/svelte/icons/arrow-down-wide-narrow';
  import ArrowUpNarrowWide from '@lucide/svelte/icons/arrow-up-narrow-wide';
  import IconButton from '../parts/IconButton.svelte';
  import { results } from '../state/results.svelte.ts';
  import { describeOrder, sortBy, SORTS } from './sorts.ts';

  const { direction, rises } = $derived(describeOrder());
</script>

<select
  class="field"
  aria-label="Sort by"
  title="Sort by"
  bind:value={() => results.order.key, (key) => key !== results.order.key && sortBy(key)}
>
  {#each Object.entries(SORTS) as [value, { label }] (value)}<option {value}>{label}</option>{/each}
</select>
<IconButton
  icon={rises ? ArrowUpNarrowWide : ArrowDownWideNarrow}
  label="{direction}. Reverse the order"
  onclick={() => sortBy(results.order.key)}
/>
