<script lang="ts">
  import Tile from '../results/Tile.svelte';
  import { results } from '../state/results.svelte.ts';
  import { describeImage } from './describe-image.ts';
  import EmbeddedPicture from './EmbeddedPicture.svelte';

  const { id }: { id: number } = $props();
  const image = $derived(results.imageCards.get(id));
  $effect(() => results.imageCards.show(id));
</script>

<Tile name={image?.assetName} caption={image && describeImage(image)}>
  {#if image}<EmbeddedPicture {image} />{/if}
</Tile>
