<!-- Indexing's progress, or that it is paused, and the button that switches between the two. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import type { Snippet } from 'svelte';
  import { counted } from '../../shared/wording.ts';
  import { changeRoot } from '../folders/roots.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { library } from '../state/library.svelte.ts';
  import { showFailure } from '../state/notices.svelte.ts';

  /** Shows the progress. */
  const { children }: { children: Snippet } = $props();
  const roots = $derived(library.overview?.roots ?? []);
  const pausedCount = $derived(roots.filter((it) => it.paused).length);
  const isRunning = $derived(library.isIndexing && pausedCount < roots.length);

  function setPaused(paused: boolean): void {
    for (const root of roots)
      if (root.paused !== paused) changeRoot(root, { paused }).catch(showFailure);
  }
</script>

{#if isRunning || pausedCount > 0}
  <div>
    {#if isRunning}
      {@render children()}
    {:else if pausedCount === roots.length}
      <span class="count">Indexing is paused</span>
    {:else}
      <span class="count">{counted(pausedCount, 'folder')} paused</span>
    {/if}
    <IconButton
      icon={isRunning ? Pause : Play}
      label={isRunning ? 'Pause indexing' : 'Resume indexing'}
      onclick={() => setPaused(isRunning)}
    />
  </div>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
</style>
