<script lang="ts">
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import List from '@lucide/svelte/icons/list';
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import CommandButton from '../commands/CommandButton.svelte';
  import SearchBox from '../search/SearchBox.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import FilterChips from './FilterChips.svelte';
  import SortControl from './SortControl.svelte';

  const { showsImages } = $derived(results);
  const isList = $derived(preferences.view === 'list' && !showsImages);
</script>

<header>
  <SearchBox />
  <div>
    <CommandButton
      command="filters"
      icon={ListFilter}
      label="Filters"
      pressed={preferences.showsFilters}
    />
    <SortControl />
    <span>
      <CommandButton command="grid" icon={LayoutGrid} pressed={!isList} />
      <CommandButton command="list" icon={List} pressed={isList} disabled={showsImages} />
    </span>
    <input
      type="range"
      aria-label="Thumbnail size"
      title="Thumbnail size"
      min="100"
      max="260"
      step="16"
      disabled={isList}
      bind:value={preferences.tileSize}
    />
  </div>
</header>
{#if preferences.showsFilters}<FilterChips />{/if}

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
    padding: 10px var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  div,
  span {
    display: flex;
    align-items: center;
  }

  div {
    gap: 6px;
  }

  span {
    margin-left: auto;
    padding-left: 6px;
  }

  input {
    width: 72px;
  }

  input:disabled {
    opacity: 0.4;
  }

  @container (max-width: 540px) {
    div {
      flex-basis: 100%;
    }
  }

  @container (max-width: 340px) {
    input {
      display: none;
    }
  }
</style>
