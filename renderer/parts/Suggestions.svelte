<!-- The list below a text field, which keeps the focus and takes the keys. -->
<script lang="ts" module>
  /** Gives the row that is active after this key. The arrows go round. */
  export function stepThrough(event: KeyboardEvent, active: number, count: number): number {
    if (count === 0 || !['ArrowDown', 'ArrowUp'].includes(event.key)) return active;
    event.preventDefault();
    return event.key === 'ArrowDown' ? (active + 1) % count : (active > 0 ? active : count) - 1;
  }
</script>

<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';

  interface Props {
    id: string;
    label: string;
    items: T[];
    active: number;
    onchoose: (item: T) => void;
    row: Snippet<[T]>;
  }

  const { id, label, items, active, onchoose, row }: Props = $props();

  function showActive(list: HTMLElement): void {
    if (items[active]) list.children[active]?.scrollIntoView({ block: 'nearest' });
  }
</script>

<ul
  {id}
  role="listbox"
  aria-label={label}
  onmousedown={(event) => event.preventDefault()}
  {@attach showActive}
>
  {#each items as item, index (index)}
    <!-- svelte-ignore a11y_click_events_have_key_events -->
    <li
      id="{id}-{index}"
      class="menu-row"
      role="option"
      aria-selected={index === active}
      onclick={() => onchoose(item)}
    >
      {@render row(item)}
    </li>
  {/each}
</ul>

<style>
  ul {
    padding: var(--space-1);
    overflow-y: auto;
    scroll-padding: var(--space-1);
  }

  li:hover {
    background: var(--hover);
  }

  li[aria-selected='true'] {
    background: var(--accent-wash);
  }
</style>
