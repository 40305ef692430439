<script lang="ts">
  import type { AssetCard } from '../../shared/api.ts';
  import { counted } from '../../shared/wording.ts';
  import { results } from '../state/results.svelte.ts';
  import Badges from './Badges.svelte';
  import { formatTitle, lackOf, likenessOf, troubleOf } from './card-words.ts';
  import Rating from './Rating.svelte';
  import Thumbnail from './Thumbnail.svelte';
  import Tile from './Tile.svelte';

  const { id }: { id: number } = $props();
  const card = $derived(results.assetCards.get(id));
  $effect(() => results.assetCards.show(id));

  function caption(card: AssetCard): string {
    const { kind } = results.place;
    return (
      (kind === 'duplicates' && card.status !== 'pending' ? likenessOf(card) : undefined) ??
      troubleOf(card) ??
      (kind === 'problems' ? lackOf(card) : undefined) ??
      (card.thumbnail ? counted(card.triangles, 'triangle') : 'Nothing to draw')
    );
  }
</script>

<Tile name={card?.name} caption={card && caption(card)} title={card?.error?.message ?? card?.path}>
  {#if card}
    <Thumbnail {card} iconSize={36} />
    <span class="badges">
      <span class="format one-line" data-title={formatTitle(card.format)}></span>
      <Badges {card} />
    </span>
    {#if card.rating > 0}<span class="stars"><Rating rating={card.rating} /></span>{/if}
  {/if}
</Tile>

<style>
  .badges {
    position: absolute;
    inset: var(--space-1) var(--space-1) auto;
    display: flex;
    align-items: start;
    gap: 2px;
  }

  .format {
    margin-right: auto;
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--page);
    font-size: 10px;
    font-weight: 500;
  }

  .format::before {
    content: attr(data-title);
  }

  .stars {
    position: absolute;
    bottom: var(--space-1);
    left: var(--space-1);
    padding: var(--space-1) 5px;
    border-radius: 9px;
    background: var(--page);
  }
</style>
