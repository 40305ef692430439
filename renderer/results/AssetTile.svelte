<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import Cloud from '@lucide/svelte/icons/cloud';
  import CloudOff from '@lucide/svelte/icons/cloud-off';
  import FileQuestionMark from '@lucide/svelte/icons/file-question-mark';
  import FileX from '@lucide/svelte/icons/file-x';
  import ImageOff from '@lucide/svelte/icons/image-off';
  import Play from '@lucide/svelte/icons/play';
  import Star from '@lucide/svelte/icons/star';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { AssetCard } from '../../shared/api.ts';
  import { counted } from '../../shared/wording.ts';
  import { thumbnailUrl } from '../engine/api.ts';
  import { results } from '../state/results.svelte.ts';
  import Tile from './Tile.svelte';

  const { id }: { id: number } = $props();
  const card = $derived(results.assetCards.get(id));
  $effect(() => results.assetCards.show(id));

  function caption(card: AssetCard): string {
    const { status, damaged, missingTextures, triangles, thumbnail, identical, sameGeometry } =
      card;
    if (status === 'pending') return 'Reading…';
    if (results.place.kind === 'duplicates' && identical + sameGeometry > 0) {
      if (identical === 0) return 'Same geometry';
      return sameGeometry > 0 ? 'Identical, same geometry' : 'Identical bytes';
    }
    if (card.placeholder) return 'In the cloud';
    if (status === 'offline') return 'Offline';
    if (status === 'failed') return "Can't be read";
    if (status === 'unsupported') return thumbnail ? 'Its stored picture' : 'Unsupported';
    if (damaged) return 'Partly read';
    if (missingTextures > 0 && results.place.kind === 'problems') {
      return `${counted(missingTextures, 'texture')} missing`;
    }
    return thumbnail ? counted(triangles, 'triangle') : 'Nothing to draw';
  }
</script>

<Tile name={card?.name} caption={card && caption(card)} title={card?.error?.message ?? card?.path}>
  {#if card?.thumbnail}
    <img
      src={thumbnailUrl(card.thumbnail)}
      alt=""
      draggable="false"
      class={{ dim: card.status === 'offline' && !card.placeholder }}
    />
  {:else if card && card.status !== 'pending'}
    {const Icon = $derived(
      card.status === 'failed' ? FileX : card.error && !card.placeholder ? FileQuestionMark : Box,
    )}
    <Icon size={36} strokeWidth={1.25} />
  {/if}
  {#if card}
    <span class="badges">
      {#if card.placeholder}<span title="Only in the cloud"><Cloud size={12} /></span>
      {:else if card.status === 'offline'}<span title="Offline"><CloudOff size={12} /></span>{/if}
      {#if card.damaged}<span class="caution" title="Damaged">
          <TriangleAlert size={12} />
        </span>{/if}
      {#if card.missingTextures > 0}
        <span class="caution" title="Missing textures"><ImageOff size={12} /></span>
      {/if}
      {#if card.animated}<span title="Animated"><Play size={11} fill="currentColor" /></span>{/if}
    </span>
    {#if card.rating > 0}
      <span class="stars" role="img" aria-label={counted(card.rating, 'star')}>
        {#each { length: card.rating }, star (star)}<Star size={10} fill="currentColor" />{/each}
      </span>
    {/if}
  {/if}
</Tile>

<style>
  .dim {
    opacity: 0.45;
  }

  .badges {
    position: absolute;
    top: var(--space-1);
    right: var(--space-1);
    display: flex;
    gap: 2px;
  }

  .badges span {
    display: grid;
    place-items: center;
    width: 20px;
    height: 20px;
    border-radius: 50%;
    background: var(--page);
  }

  .stars {
    position: absolute;
    bottom: var(--space-1);
    left: var(--space-1);
    display: flex;
    gap: 1px;
    padding: var(--space-1) 5px;
    border-radius: 9px;
    background: var(--page);
    color: var(--star);
  }

  .caution {
    color: var(--caution);
  }
</style>
