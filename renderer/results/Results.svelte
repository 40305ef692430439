<script lang="ts">
  import ImageGrid from '../images/ImageGrid.svelte';
  import ProblemGroups from '../problems/ProblemGroups.svelte';
  import { results } from '../state/results.svelte.ts';
  import AssetGrid from './AssetGrid.svelte';
  import NoResults from './NoResults.svelte';
  import Toolbar from './Toolbar.svelte';
</script>

<main>
  <Toolbar />
  {#if results.place.kind === 'problems'}<ProblemGroups chosen={results.place.filter} />{/if}
  {#key results.answered}
    {#if results.images.length > 0}
      <ImageGrid />
    {:else if results.assets.length > 0}
      <AssetGrid />
    {:else if results.answered}
      <NoResults />
    {/if}
  {/key}
</main>

<style>
  main {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-width: 300px;
    container-type: inline-size;
  }
</style>
