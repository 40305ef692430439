<script lang="ts">
  import type { AssetLink } from '../../shared/api.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import PathLabel from '../parts/PathLabel.svelte';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { title, count, links }: { title: string; count: number; links: AssetLink[] } = $props();

  function show(id: number): void {
    if (!results.assets.includes(id) || results.place.kind === 'images') {
      results.place = { kind: 'duplicates' };
      results.query = '';
    }
    selection.choose(id, results.assets);
  }
</script>

{#if count > 0}
  <section aria-label={title}>
    <h3 class="heading">{title} in {counted(count, 'other file')}</h3>
    <ul>
      {#each links as { id, path } (id)}
        <li><button onclick={() => show(id)}><PathLabel {path} /></button></li>
      {/each}
    </ul>
    {#if count > links.length}<p class="soft">and {formatCount(count - links.length)} more</p>{/if}
  </section>
{/if}

<style>
  h3 {
    margin: var(--space-2) 0 var(--space-1);
  }

  ul {
    margin: 0 -6px;
  }

  button {
    display: block;
    width: 100%;
    padding: 3px 6px;
    border-radius: var(--radius);
  }

  button:hover {
    background: var(--hover);
  }
</style>
