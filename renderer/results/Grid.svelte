<!-- A virtual grid of tiles, with the arrow keys. Only the rows in view exist. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { VList, type VListHandle } from 'virtua/svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import type { Modifiers } from '../state/selection.svelte.ts';

  interface Props {
    label: string;
    ids: Uint32Array;
    current: number | undefined;
    isSelected: (id: number) => boolean;
    onchoose: (id: number, modifiers: Modifiers) => void;
    onopen: (id: number) => void;
    /** Gets the keys that don't move. */
    onkey?: (event: KeyboardEvent) => void;
    tile: Snippet<[id: number]>;
  }

  /** Around the tiles, and for their captions. */
  const MARGINS = 32;
  const CAPTION_HEIGHT = 44;

  const { label, ids, current, isSelected, onchoose, onopen, onkey, tile }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  let list = $state<VListHandle>();

  const columns = $derived(Math.max(1, Math.floor((width - MARGINS) / preferences.tileSize)));
  const rowHeight = $derived(preferences.tileSize + CAPTION_HEIGHT);
  const rows = $derived(Array.from({ length: Math.ceil(ids.length / columns) }, (_, row) => row));

  // Not on a change of `ids`: a file that appears must not pull the view away.
  $effect(() => {
    const at = untrack(() => ids).indexOf(current ?? -1);
    if (at >= 0) list?.scrollToIndex(Math.floor(at / columns), { align: 'nearest' });
  });

  function onkeydown(event: KeyboardEvent): void {
    const page = columns * Math.max(1, Math.floor(height / rowHeight));
    const steps: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const at = ids.indexOf(current ?? -1);
    if (event.key in steps) {
      const to = at < 0 && event.key !== 'End' ? 0 : at + steps[event.key];
      onchoose(ids[Math.min(ids.length - 1, Math.max(0, to))], { shiftKey: event.shiftKey });
    } else if (event.key === ' ' || event.key === 'Enter') {
      if (at >= 0) onopen(ids[at]);
    } else {
      return onkey?.(event);
    }
    event.preventDefault();
  }
</script>

<div
  class="grid"
  role="listbox"
  tabindex="0"
  aria-label={label}
  aria-multiselectable={onkey !== undefined}
  aria-activedescendant={current === undefined ? undefined : `tile-${current}`}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onkeydown}
>
  {#key rowHeight}
    <VList bind:this={list} data={width > 0 ? rows : []} itemSize={rowHeight} tabindex={-1}>
      {#snippet children(row)}
        <div class="row" style:height="{rowHeight}px" style:--columns={columns}>
          {#each ids.subarray(row * columns, (row + 1) * columns) as id, column (id)}
            <!-- The grid takes the keys for all of its tiles. -->
            <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
            <div
              id="tile-{id}"
              class={['tile', { isCurrent: id === current }]}
              role="option"
              aria-selected={isSelected(id)}
              aria-posinset={row * columns + column + 1}
              aria-setsize={ids.length}
              onclick={(event) => {
                event.currentTarget.closest<HTMLElement>('.grid')?.focus();
                onchoose(id, event);
              }}
              ondblclick={() => onopen(id)}
            >
              {@render tile(id)}
            </div>
          {/each}
        </div>
      {/snippet}
    </VList>
  {/key}
</div>

<style>
  .grid {
    flex: 1;
    min-height: 0;
    outline: none;
  }

  .row {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: var(--space-1);
    padding: var(--space-2) 10px 0;
  }

  .tile {
    min-height: 0;
    padding: 6px;
    border-radius: var(--radius-large);
  }

  .tile:hover {
    background: var(--hover);
  }

  .tile[aria-selected='true'] {
    background: var(--accent-wash);
    box-shadow: inset 0 0 0 1px var(--accent);
  }

  .grid:focus-visible .isCurrent,
  .grid:focus-visible:not([aria-activedescendant]) [aria-posinset='1'] {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
</style>
