<script lang="ts">
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import Search from '@lucide/svelte/icons/search';
  import { SEARCH_BOX_ID } from '../commands.ts';
  import { focusGrid } from '../focus.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import FilterChips from './FilterChips.svelte';
  import SortControl from './SortControl.svelte';

  let isGoingToGrid = $state(false);

  // A fast typist presses Enter before the answer has come, and with it the grid to go to.
  $effect(() => {
    if (!isGoingToGrid || results.answered !== JSON.stringify(results.search)) return;
    isGoingToGrid = false;
    const { assets, place } = results;
    if (selection.current === undefined && assets.length > 0 && place.kind !== 'images')
      selection.choose(assets[0], assets);
    focusGrid();
  });

  function onkeydown(event: KeyboardEvent): void {
    isGoingToGrid = !event.isComposing && ['ArrowDown', 'Enter'].includes(event.key);
    if (isGoingToGrid) event.preventDefault();
  }
</script>

<header>
  <label>
    <Search size={15} />
    <input
      id={SEARCH_BOX_ID}
      class="field"
      type="search"
      aria-label="Search"
      placeholder="Search names, folders, tags and textures"
      spellcheck="false"
      autocomplete="off"
      bind:value={results.query}
      {onkeydown}
    />
  </label>
  <div>
    <IconButton
      icon={ListFilter}
      label="Filters"
      pressed={preferences.showsFilters}
      onclick={() => (preferences.showsFilters = !preferences.showsFilters)}
    />
    <SortControl />
  </div>
  <input
    type="range"
    aria-label="Thumbnail size"
    title="Thumbnail size"
    min="100"
    max="260"
    step="16"
    bind:value={preferences.tileSize}
  />
</header>
{#if preferences.showsFilters}<FilterChips />{/if}

<style>
  header {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: 10px var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  div {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  label {
    position: relative;
    display: flex;
    flex: 1;
    align-items: center;
    min-width: 0;
  }

  label :global(svg) {
    position: absolute;
    left: var(--space-2);
    color: var(--text-soft);
  }

  [type='search'] {
    width: 100%;
    padding-left: 30px;
    text-overflow: ellipsis;
  }

  [type='range'] {
    width: 84px;
  }

  @container (max-width: 440px) {
    header {
      flex-wrap: wrap;
      justify-content: space-between;
    }

    label {
      flex-basis: 100%;
    }
  }
</style>
