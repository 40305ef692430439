<script lang="ts">
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import type { AssetLink } from '../../shared/api.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { comparing } from '../compare/comparing.svelte.ts';
  import IconButton from '../parts/IconButton.svelte';
  import PathLabel from '../parts/PathLabel.svelte';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { title, count, links }: { title: string; count: number; links: AssetLink[] } = $props();

  function show(id: number): void {
    if (!results.assets.includes(id) || results.showsImages) {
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
        <li>
          <button onclick={() => show(id)}><PathLabel {path} /></button>
          <IconButton
            icon={Columns2}
            label="Compare side by side"
            onclick={() => comparing.open([selection.current ?? id, id])}
          />
        </li>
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

  li {
    display: flex;
    align-items: center;
  }

  button {
    flex: 1;
    min-width: 0;
    padding: 3px 6px;
    border-radius: var(--radius);
  }

  button:hover {
    background: var(--hover);
  }
</style>
