<script lang="ts">
  import { Tabs } from 'bits-ui';
  import type { AssetDetails } from '../../shared/api.ts';
  import ChunksTab from '../chunks/ChunksTab.svelte';
  import { inspected } from '../state/inspected.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import DetailsTab from './DetailsTab.svelte';
  import ImagesTab from './ImagesTab.svelte';
  import SceneTab from './SceneTab.svelte';
  import TexturesTab from './TexturesTab.svelte';

  const { asset }: { asset: AssetDetails } = $props();
  const { summary } = $derived(asset);
  const references = $derived((summary?.textures.length ?? 0) + asset.companions.length);
  const tab = $derived(isOffered(preferences.tab) ? preferences.tab : 'details');
  const tabs = $derived([
    { value: 'details', label: 'Details' },
    { value: 'scene', label: 'Scene' },
    { value: 'textures', label: 'Textures', count: references },
    { value: 'images', label: 'Images', count: summary?.images.length },
    { value: 'chunks', label: 'Chunks' },
  ]);

  /** A file that couldn't be read has only its details, and the companions that it may lack. */
  function isOffered(value: string): boolean {
    return summary !== null || value === 'details' || (value === 'textures' && references > 0);
  }

  /** A frame is on the screen once the one after it has begun. */
  async function afterNextFrame(): Promise<void> {
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
  }
</script>

<div class="tabs">
  <!-- Building them takes as long as drawing the first model, which a person is waiting for. -->
  {#await afterNextFrame() then}
    <Tabs.Root bind:value={() => tab, (value) => (preferences.tab = value)}>
      <Tabs.List aria-label="About the model">
        {#each tabs as { value, label, count } (value)}
          <Tabs.Trigger {value} disabled={!isOffered(value)}>
            {label}
            {#if count}<span class="count">{count}</span>{/if}
          </Tabs.Trigger>
        {/each}
      </Tabs.List>
      <Tabs.Content value={tab}>
        <!-- Details has no key, so that typing goes on when the file is read again. -->
        {#if tab === 'textures'}
          {#key inspected.version}<TexturesTab {asset} />{/key}
        {:else if !summary || tab === 'details'}
          <DetailsTab {asset} />
        {:else}
          {#key inspected.version}
            {#if tab === 'scene'}
              <SceneTab nodes={summary.nodes} />
            {:else if tab === 'images'}
              <ImagesTab {asset} images={summary.images} />
            {:else}
              <ChunksTab asset={asset.id} nodes={summary.nodes} />
            {/if}
          {/key}
        {/if}
      </Tabs.Content>
    </Tabs.Root>
  {/await}
</div>

<style>
  .tabs,
  .tabs :global([data-tabs-root]),
  .tabs :global([role='tabpanel']) {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-height: 0;
  }

  .tabs {
    min-height: clamp(220px, 40vh, 320px);
  }

  .tabs :global([role='tabpanel']) {
    overflow-y: auto;
  }

  .tabs :global([role='tablist']) {
    display: flex;
    gap: clamp(10px, 1.2vw, 14px);
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  .tabs :global([role='tab']) {
    height: 32px;
    color: var(--text-soft);
    font-weight: 500;
    white-space: nowrap;
  }

  .tabs :global([role='tab'][aria-selected='true']) {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
</style>
