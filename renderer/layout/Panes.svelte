<script lang="ts">
  import type { Overview } from '../../shared/api.ts';
  import Inspector from '../inspector/Inspector.svelte';
  import Splitter from '../parts/Splitter.svelte';
  import Results from '../results/Results.svelte';
  import Sidebar from '../sidebar/Sidebar.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { panes, type Pane } from './panes.svelte.ts';

  const { overview }: { overview: Overview } = $props();
  const isBeside = (pane: Pane): boolean => panes.isShown(pane) && !panes.isDrawer(pane);

  $effect(() => {
    void results.place;
    panes.closeDrawer();
  });
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && panes.closeDrawer()} />

<div>
  <Sidebar {overview} />
  {#if isBeside('sidebar')}
    <Splitter
      label="Sidebar width"
      bind:size={preferences.sidebarWidth}
      min={160}
      max={420}
      grows="right"
    />
  {/if}
  <Results />
  {#if isBeside('inspector')}
    <Splitter
      label="Inspector width"
      bind:size={preferences.inspectorWidth}
      min={340}
      max={900}
      grows="left"
    />
  {/if}
  <Inspector />
</div>

<style>
  div {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
