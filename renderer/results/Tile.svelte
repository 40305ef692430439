<script lang="ts">
  import type { Snippet } from 'svelte';
  import FileName from '../parts/FileName.svelte';

  const {
    name = '',
    caption = '',
    title,
    children,
  }: { name?: string; caption?: string; title?: string; children: Snippet } = $props();
</script>

<figure {title}>
  <div>{@render children()}</div>
  <figcaption>
    <FileName {name} />
    <p class="one-line soft small">{caption}</p>
  </figcaption>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    gap: 5px;
    height: 100%;
  }

  div {
    position: relative;
    display: grid;
    flex: 1;
    place-items: center;
    contain: strict;
    border-radius: var(--radius);
    background: var(--stage-backdrop);
    color: var(--text-soft);
  }

  div :global(img) {
    position: absolute;
    width: 100%;
    height: 100%;
    padding: var(--space-1);
    object-fit: contain;
  }

  figcaption {
    height: 34px;
    padding: 0 2px;
  }
</style>
