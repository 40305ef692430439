<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { results } from '../state/results.svelte.ts';
  import type { Column } from './columns.ts';
  import { describeOrder, sortBy, SORTS } from './sorts.ts';

  const { columns }: { columns: Column[] } = $props();
  const { direction, rises } = $derived(describeOrder());
  const Arrow = $derived(rises ? ChevronUp : ChevronDown);
</script>

<div role="group" aria-label="Columns">
  {#each columns as { key, isNumber } (key)}
    {const isSorted = $derived(results.order.key === key)}
    <button
      class={['heading', { isNumber }]}
      aria-pressed={isSorted}
      title={isSorted ? direction : undefined}
      onclick={() => sortBy(key)}
    >
      {SORTS[key].label}
      {#if isSorted}<Arrow size={12} />{/if}
    </button>
  {/each}
</div>

<style>
  /* The gutter is as wide as the scroll bar beside the rows. */
  div {
    display: grid;
    grid-template-columns: var(--tracks);
    gap: var(--space-3);
    flex: none;
    padding: 0 var(--space-4);
    overflow: hidden;
    scrollbar-gutter: stable;
    border-bottom: 1px solid var(--line);
  }

  button {
    display: flex;
    align-items: center;
    gap: 2px;
    height: var(--control);
    outline-offset: -2px;
    white-space: nowrap;
  }

  button:hover,
  [aria-pressed='true'] {
    color: var(--text);
  }

  .isNumber {
    flex-direction: row-reverse;
  }
</style>
