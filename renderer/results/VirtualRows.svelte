<!-- Any number of rows of one height, of which only those in view exist. It fills its scroller. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { on } from 'svelte/events';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { Filling } from './filling.svelte.ts';
  import { RowLayout } from './row-layout.ts';

  interface Props {
    scroller: HTMLElement;
    count: number;
    rowHeight: number;
    viewHeight: number;
    /** The row that stays in view, if it was, when something takes room from the scroller. */
    keptRow: () => number | undefined;
    children: Snippet<[row: number]>;
    /** Stands in for every row while the scroll bar is dragged past them faster than they can load. */
    blank: Snippet;
  }

  /** Firefox scrolls 17 million of the page's pixels, and Chromium 33 million of the screen's. */
  const TALLEST = 16_000_000;

  const { scroller, count, rowHeight, viewHeight, keptRow, children, blank }: Props = $props();
  let scrollTop = $state(0);
  const filling = new Filling(() => rows.length * rowHeight);

  const tallest = $derived(Math.floor(TALLEST / Math.max(1, (devicePixelRatio.current ?? 1) / 2)));
  const layout = $derived(new RowLayout({ count, rowHeight, viewHeight, tallest }));
  const { first, end, top } = $derived(layout.at(scrollTop));
  const rows = $derived(Array.from({ length: end - first }, (_, index) => first + index));

  $effect(() => on(scroller, 'scroll', follow));
  $effect(() => () => filling.stop());

  let heightBefore = 0;
  $effect(() => {
    void viewHeight;
    untrack(() => {
      const row = keptRow();
      const before = new RowLayout({ count, rowHeight, viewHeight: heightBefore, tallest });
      const hasShrunk = viewHeight < heightBefore;
      if (hasShrunk && row !== undefined && before.shows(row, scroller.scrollTop)) reveal(row);
      heightBefore = viewHeight;
    });
  });

  const isLeaping = $derived(filling.pixels === 0);
  const isBlank = (index: number): boolean => index * rowHeight >= filling.pixels;

  function follow(): void {
    const next = layout.at(scroller.scrollTop);
    if (next.first >= end || next.end <= first) filling.restart();
    scrollTop = scroller.scrollTop;
  }

  export function isFilling(): boolean {
    return filling.pixels < Infinity;
  }

  export function reveal(row: number): void {
    scroller.scrollTop = untrack(() => layout.revealing(row, scroller.scrollTop));
    scrollTop = scroller.scrollTop;
  }
</script>

<div class="all" style:height="{layout.height}px">
  <div class={{ isLeaping }}>
    <!-- Blank rows are all alike, so the same few serve wherever the bar goes. -->
    {#each rows as row, index (isBlank(index) ? -1 - index : row)}
      <div
        class="row"
        style:top="{(isLeaping ? 0 : top) + index * rowHeight}px"
        style:height="{rowHeight}px"
      >
        {#if isBlank(index)}{@render blank()}{:else}{@render children(row)}{/if}
      </div>
    {/each}
  </div>
</div>

<style>
  .all {
    contain: strict;
    overflow-anchor: none;
  }

  /* The page hears of a scroll only after it is shown, when rows that moved along would be gone. */
  .isLeaping {
    position: sticky;
    top: 0;
  }

  .row {
    position: absolute;
    width: 100%;
    contain: size layout style;
  }
</style>
