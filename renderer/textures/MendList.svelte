<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import type { Mend } from '../../shared/api.ts';
  import { keyOfMend } from '../../shared/mends.ts';
  import { formatCount } from '../../shared/wording.ts';
  import PathLabel from '../parts/PathLabel.svelte';

  const MOST_SHOWN = 200;

  interface Props {
    mends: Mend[];
    /** The keys of those that are not ticked. */
    skipped: SvelteSet<string>;
    disabled: boolean;
    within: (path: string) => string;
  }

  const { mends, skipped, disabled, within }: Props = $props();

  const isNoneTicked = $derived(mends.every((it) => skipped.has(keyOfMend(it))));

  function tickAll(): void {
    if (isNoneTicked) skipped.clear();
    else for (const mend of mends) skipped.add(keyOfMend(mend));
  }
</script>

{#if mends.length > 2}
  <button class="link small" {disabled} onclick={tickAll}>
    {isNoneTicked ? 'Tick all' : 'Untick all'}
  </button>
{/if}
<!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls, so the keys must reach it.) -->
<ul class="well" aria-label="References to mend" tabindex="0">
  {#each mends.slice(0, MOST_SHOWN) as mend (keyOfMend(mend))}
    {const { model, reference, path, replaces } = $derived(mend)}
    {const key = $derived(keyOfMend(mend))}
    {const before = $derived(replaces ? `${replaces} (your link)` : reference)}
    <li>
      <label>
        <input
          type="checkbox"
          {disabled}
          checked={!disabled && !skipped.has(key)}
          onchange={() => skipped.delete(key) || skipped.add(key)}
        />
        <PathLabel path={model} />
        <span class="one-line cut-start soft" title={before}><bdi dir="ltr">{before}</bdi></span>
        <span class="one-line cut-start" title={path}><bdi dir="ltr">→ {within(path)}</bdi></span>
      </label>
    </li>
  {/each}
  {#if mends.length > MOST_SHOWN}
    <li class="soft">and {formatCount(mends.length - MOST_SHOWN)} more</li>
  {/if}
</ul>

<style>
  button {
    align-self: start;
    justify-self: start;
  }

  ul {
    max-height: 220px;
    padding: var(--space-2) var(--space-3);
    overflow-y: auto;
  }

  label {
    display: grid;
    grid-template-columns: auto repeat(3, minmax(0, 1fr));
    align-items: center;
    gap: var(--space-3);
    min-height: 24px;
  }

  input {
    margin: 0;
  }
</style>
