<script lang="ts">
  import Star from '@lucide/svelte/icons/star';
  import { counted } from '../../shared/wording.ts';
  import { editedCount, editedIds, edits } from './edits.svelte.ts';
  import { sharedLabels } from './shared-labels.svelte.ts';

  const props: { rating: number } = $props();
  const isMixed = $derived(sharedLabels.isMixed('rating'));
  const rating = $derived(isMixed ? 0 : props.rating);

  function rate(stars: number): void {
    edits.label({ action: 'set', rating: stars }, editedIds());
  }

  function onkeydown(event: KeyboardEvent): void {
    if (/^[0-5]$/.test(event.key) && !event.ctrlKey && !event.metaKey) rate(Number(event.key));
  }
</script>

<div role="group" aria-label="Rating">
  {#if isMixed}<span class="soft small">Mixed</span>{/if}
  {#each [1, 2, 3, 4, 5] as stars (stars)}
    <!-- Of several models the others may have another rating, so a click then never clears. -->
    {const clears = $derived(stars === rating && editedCount() === 1)}
    <button
      class={{ isLit: stars <= rating }}
      aria-label={counted(stars, 'star')}
      aria-pressed={stars === rating}
      title={clears ? 'Clear the rating (0)' : `${counted(stars, 'star')} (${stars})`}
      onclick={() => rate(clears ? 0 : stars)}
      {onkeydown}
    >
      <Star size={15} strokeWidth={1.75} fill={stars <= rating ? 'currentColor' : 'none'} />
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    align-items: center;
    margin-right: -3px;
  }

  span {
    margin-right: var(--space-1);
  }

  button {
    display: grid;
    place-items: center;
    width: 20px;
    height: 22px;
    border-radius: var(--radius);
    color: var(--text-soft);
  }

  .isLit,
  button:hover,
  button:has(~ :hover) {
    color: var(--star);
  }
</style>
