<script lang="ts">
  import Cloud from '@lucide/svelte/icons/cloud';
  import ImageOff from '@lucide/svelte/icons/image-off';
  import type { ImageCard } from '../../shared/api.ts';
  import { pictureUrl } from '../engine/api.ts';

  /** A tile magnifies a picture up to this size, and smoothing would only blur it. */
  const TINY = 96;

  const { image, isInCloud }: { image: Omit<ImageCard, 'id'>; isInCloud: boolean } = $props();
  const src = $derived(
    pictureUrl('images', { id: image.asset, revision: image.revision }, image.index),
  );
  let brokenSrc = $state<string>();
</script>

{#if isInCloud}
  <span title="Its file is only in the cloud. Opening the picture downloads it.">
    <Cloud size={24} />
  </span>
{:else if src === brokenSrc}
  <span title="This picture can't be decoded, or its file can't be reached.">
    <ImageOff size={24} />
  </span>
{:else}
  <img
    class={{ isTiny: Math.max(image.width, image.height) <= TINY }}
    {src}
    alt=""
    loading="lazy"
    draggable="false"
    onerror={() => (brokenSrc = src)}
  />
{/if}

<style>
  .isTiny {
    image-rendering: pixelated;
  }
</style>
