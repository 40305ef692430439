<!-- A virtual grid of tiles, or a list of rows, with the arrow keys. Only the rows in view exist. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { RESULTS_ID } from '../focus.ts';
  import { showMenu, type MenuItem } from '../menus/menu.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import type { Modifiers } from '../state/selection.svelte.ts';
  import VirtualRows from './VirtualRows.svelte';

  interface Props {
    label: string;
    isList?: boolean;
    ids: Uint32Array;
    current: number | undefined;
    /** The place that the current one had, if it has left the list. */
    gap?: number;
    isSelected: (id: number) => boolean;
    /** A line is drawn between neighbours whose groups are known and differ. */
    groupOf?: (id: number) => unknown;
    onchoose: (id: number, modifiers: Modifiers) => void;
    /** With Ctrl, the arrows only move, and Space or Enter does as Ctrl+click does. */
    onpass?: (id: number) => void;
    onopen: (id: number) => void;
    /** The pointer has moved, and not just been scrolled under. */
    onpoint?: (id: number | undefined) => void;
    menu: (id: number) => MenuItem[] | Promise<MenuItem[]>;
    ondrag?: (id: number, event: DragEvent) => void;
    /** Gets the keys that don't move. */
    onkey?: (event: KeyboardEvent) => void;
    tile: Snippet<[id: number]>;
  }

  /** Around the tiles, and for their captions. */
  const MARGINS = 22;
  const CAPTION_HEIGHT = 44;
  const LIST_ROW_HEIGHT = 32;
  const LOWEST_TILE = 96;

  const {
    label,
    isList = false,
    ids,
    current,
    gap,
    isSelected,
    groupOf,
    onchoose,
    onpass,
    onopen,
    onpoint,
    menu,
    ondrag,
    onkey,
    tile,
  }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  let scroller = $state<HTMLElement>();
  let list = $state<{ reveal(row: number): void; isFilling(): boolean }>();

  const columns = $derived(
    isList ? 1 : Math.max(1, Math.floor((width - MARGINS) / preferences.tileSize)),
  );
  /** A tile that is higher than the view would hide its name. */
  const tileHeight = $derived(
    Math.min(preferences.tileSize + CAPTION_HEIGHT, Math.max(LOWEST_TILE, height || Infinity)),
  );
  const rowHeight = $derived(isList ? LIST_ROW_HEIGHT : tileHeight);
  const count = $derived(Math.ceil(ids.length / columns));

  $effect.pre(() => {
    void [results.answered, rowHeight];
    untrack(() => list?.reveal(0));
  });

  // Not on a change of `ids`: a file that appears must not pull the view away.
  $effect(() => {
    void [results.answered, rowHeight, current, columns];
    const row = untrack(currentRow);
    if (row !== undefined) list?.reveal(row);
  });

  function currentRow(): number | undefined {
    const at = ids.indexOf(current ?? -1);
    return at < 0 ? undefined : Math.floor(at / columns);
  }

  function startsGroup(at: number): boolean {
    if (!groupOf || at === 0) return false;
    const [before, own] = [groupOf(ids[at - 1]), groupOf(ids[at])];
    return before !== undefined && own !== undefined && before !== own;
  }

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
    const { shiftKey } = event;
    const ctrlKey = onpass !== undefined && (event.ctrlKey || event.metaKey);
    if (event.key in steps) {
      const step = steps[event.key];
      const to = at < 0 && Number.isFinite(step) ? (gap ?? 0) - Number(step < 0) : at + step;
      const id = ids[Math.min(ids.length - 1, Math.max(0, to))];
      if (ctrlKey && !shiftKey) onpass(id);
      else onchoose(id, { shiftKey, ctrlKey });
    } else if (event.key === ' ' || event.key === 'Enter') {
      if (at >= 0 && ctrlKey) onchoose(ids[at], { ctrlKey });
      else if (at >= 0) onopen(ids[at]);
    } else {
      return onkey?.(event);
    }
    event.preventDefault();
  }

  function idUnder({ target }: MouseEvent): number | undefined {
    const pointed = (target as Element).closest<HTMLElement>('[role=option]');
    return pointed ? Number(pointed.dataset.id) : undefined;
  }

  /** The menu key reaches the grid itself, and means its current tile. */
  function oncontextmenu(event: MouseEvent): void {
    const id = idUnder(event) ?? (event.button === 2 ? undefined : current);
    if (id !== undefined && scroller)
      showMenu(event, document.getElementById(`tile-${id}`) ?? scroller, menu(id));
  }
</script>

<div
  bind:this={scroller}
  id={RESULTS_ID}
  class={['grid', { isList }]}
  role="listbox"
  tabindex="0"
  aria-label={label}
  aria-busy={results.isBehind || (list?.isFilling() ?? false)}
  aria-multiselectable={onkey !== undefined}
  aria-activedescendant={current === undefined || gap !== undefined ? undefined : `tile-${current}`}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onkeydown}
  {oncontextmenu}
  onpointermove={(event) => onpoint?.(idUnder(event))}
  onpointerleave={() => onpoint?.(undefined)}
>
  {#if scroller && width > 0}
    <VirtualRows
      bind:this={list}
      {scroller}
      {count}
      {rowHeight}
      viewHeight={height}
      keptRow={currentRow}
    >
      {#snippet children(row)}
        <div class="row" style:--columns={columns}>
          {#each ids.subarray(row * columns, (row + 1) * columns) as id, column (id)}
            <!-- The grid takes the keys for all of its tiles. -->
            <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
            <div
              id="tile-{id}"
              class={[
                'tile',
                { isCurrent: id === current, startsGroup: startsGroup(row * columns + column) },
              ]}
              role="option"
              aria-selected={isSelected(id)}
              aria-posinset={row * columns + column + 1}
              aria-setsize={ids.length}
              data-id={id}
              draggable={ondrag !== undefined}
              ondragstart={(event) => ondrag?.(id, event)}
              onclick={(event) => {
                scroller?.focus();
                onchoose(id, event);
              }}
              ondblclick={({ ctrlKey, metaKey, shiftKey }) => {
                if (!ctrlKey && !metaKey && !shiftKey) onopen(id);
              }}
            >
              {@render tile(id)}
            </div>
          {/each}
        </div>
      {/snippet}
      {#snippet blank()}
        <div class="row" style:--columns={columns}>
          {#each { length: columns }, column (column)}<div class="blank"></div>{/each}
        </div>
      {/snippet}
    </VirtualRows>
  {/if}
</div>

<style>
  .grid {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
    scrollbar-gutter: stable;
    outline: none;
    contain: strict;
  }

  .row {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: var(--space-1);
    height: 100%;
    padding: var(--space-2) 10px 0;
  }

  .isList .row {
    padding: 0 var(--space-2);
  }

  .tile {
    min-height: 0;
    padding: 6px;
    border-radius: var(--radius-large);
  }

  .isList .tile {
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }

  .startsGroup {
    position: relative;
  }

  .startsGroup::before {
    content: '';
    position: absolute;
    inset: 6px auto 6px -3px;
    border-left: 2px solid var(--line-strong);
  }

  .isList .startsGroup::before {
    inset: 0 0 auto;
    border-top: 1px solid var(--line-strong);
  }

  /* Where a tile has its picture. */
  .blank {
    margin: 6px 6px 45px;
    border-radius: var(--radius);
    background: var(--stage);
  }

  .isList .blank {
    margin: var(--space-2);
  }

  .tile:hover {
    background: var(--hover);
  }

  .tile[aria-selected='true'] {
    background: var(--accent-wash);
    box-shadow: inset 0 0 0 1px var(--accent);
  }

  .isList .tile[aria-selected='true'] {
    box-shadow: none;
  }

  .grid:focus-visible .tile.isCurrent,
  .grid:focus-visible:not([aria-activedescendant]) [aria-posinset='1'] {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
</style>
