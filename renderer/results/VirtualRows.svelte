<!-- Any number of rows of one height, of which only those in view exist. It fills its scroller. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { on } from 'svelte/events';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { RowLayout } from './row-layout.ts';

  interface Props {
    scroller: HTMLElement;
    count: number;
    rowHeight: number;
    viewHeight: number;
    children: Snippet<[row: number]>;
  }

  /** Firefox scrolls 17 million of the page's pixels, and Chromium 33 million of the screen's. */
  const TALLEST = 16_000_000;

  const { scroller, count, rowHeight, viewHeight, children }: Props = $props();
  let scrollTop = $state(0);

  const tallest = $derived(Math.floor(TALLEST / Math.max(1, (devicePixelRatio.current ?? 1) / 2)));
  const layout = $derived(new RowLayout({ count, rowHeight, viewHeight, tallest }));
  const { first, end, top } = $derived(layout.at(scrollTop));
  const rows = $derived(Array.from({ length: end - first }, (_, index) => first + index));

  $effect(() => on(scroller, 'scroll', () => (scrollTop = scroller.scrollTop)));

  export function reveal(row: number): void {
    scrollTop = scroller.scrollTop = untrack(() => layout.revealing(row, scroller.scrollTop));
  }
</script>

<div class="all" style:height="{layout.height}px">
  {#each rows as row (row)}
    <div class="row" style:top="{top + (row - first) * rowHeight}px" style:height="{rowHeight}px">
      {@render children(row)}
    </div>
  {/each}
</div>

<style>
  .all {
    contain: strict;
    overflow-anchor: none;
  }

  .row {
    position: absolute;
    width: 100%;
    contain: size layout style;
  }
</style>
