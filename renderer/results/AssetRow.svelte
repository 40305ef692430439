<script lang="ts">
  import type { AssetCard } from '../../shared/api.ts';
  import { formatBytes, formatCount } from '../../shared/wording.ts';
  import FileName from '../parts/FileName.svelte';
  import { results } from '../state/results.svelte.ts';
  import Badges from './Badges.svelte';
  import { formatTitle, lackOf, likenessOf, troubleOf } from './card-words.ts';
  import type { Column } from './columns.ts';
  import Rating from './Rating.svelte';
  import Thumbnail from './Thumbnail.svelte';

  const TEXTS = {
    format: ({ format }) => formatTitle(format),
    triangles: ({ triangles }) => (triangles > 0 ? formatCount(triangles) : '–'),
    size: ({ size }) => formatBytes(size),
    modified: ({ modified }) => new Date(modified).toLocaleDateString([], { dateStyle: 'medium' }),
    status: (card) => troubleOf(card) ?? lackOf(card) ?? likenessOf(card) ?? '',
  } satisfies Record<string, (card: AssetCard) => string>;

  const { id, columns }: { id: number; columns: Column[] } = $props();
  const card = $derived(results.assetCards.get(id));
  $effect(() => results.assetCards.show(id));
</script>

{#if card}
  <div class="cells" title={card.error?.message ?? card.path}>
    {#each columns as { key, isNumber } (key)}
      {#if key === 'name'}
        <span class="name">
          <span class="picture"><Thumbnail {card} iconSize={16} /></span>
          <FileName name={card.name} />
          <Badges {card} />
        </span>
      {:else if key === 'rating'}
        <span>
          {#if card.rating > 0}<Rating rating={card.rating} />{/if}
        </span>
      {:else if key === 'path'}
        <span class="one-line cut-start soft">
          <bdi dir="ltr">{card.path.slice(0, -card.name.length - 1)}</bdi>
        </span>
      {:else}
        <span class={['one-line soft', { isNumber }]}>{TEXTS[key](card)}</span>
      {/if}
    {/each}
  </div>
{/if}

<style>
  .cells {
    display: grid;
    grid-template-columns: var(--tracks);
    align-items: center;
    gap: var(--space-3);
    height: 100%;
  }

  .name {
    display: flex;
    align-items: center;
    gap: 2px;
  }

  .picture {
    display: grid;
    flex: 0 0 28px;
    place-items: center;
    height: 28px;
    margin-right: 6px;
    border-radius: 4px;
    background: var(--stage);
    color: var(--text-soft);
  }

  .picture :global(img) {
    width: 28px;
    height: 28px;
    object-fit: contain;
  }

  .isNumber {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
