<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import type { SortKey } from '../../shared/api.ts';
  import { SEARCH_BOX_ID } from '../commands.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';

  const SORT_LABELS: Record<SortKey, string> = {
    name: 'Name',
    modified: 'Newest',
    size: 'Largest',
    triangles: 'Most triangles',
  };

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Enter')) return;
    event.preventDefault();
    document.querySelector<HTMLElement>('[role=listbox]')?.focus();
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
  <select class="field" aria-label="Sort by" title="Sort by" bind:value={preferences.sort}>
    {#each Object.entries(SORT_LABELS) as [value, label] (value)}<option {value}>
        {label}
      </option>{/each}
  </select>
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

<style>
  header {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: 10px var(--space-4);
    border-bottom: 1px solid var(--line);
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
    [type='range'] {
      display: none;
    }
  }
</style>
