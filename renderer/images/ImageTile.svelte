<script lang="ts">
  import Tile from '../results/Tile.svelte';
  import { results } from '../state/results.svelte.ts';
  import { describeImage } from './describe-image.ts';
  import EmbeddedPicture from './EmbeddedPicture.svelte';

  const { id }: { id: number } = $props();
  const image = $derived(results.imageCards.get(id));
  $effect(() => results.imageCards.show(id));
  const assetId = $derived(image?.asset);
  const asset = $derived(results.assetCards.get(assetId ?? -1));
  $effect(() => (assetId === undefined ? undefined : results.assetCards.show(assetId)));
</script>

<Tile name={image?.assetName} caption={image && describeImage(image)}>
  {#if image && asset}<EmbeddedPicture {image} isInCloud={asset.placeholder} />{/if}
</Tile>
