<script lang="ts" module>
  import type { Mend } from '../../shared/api.ts';

  export function keyOfMend({ asset, reference }: Mend): string {
    return `${asset} ${reference}`;
  }
</script>

<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import { fileNameOf } from '../../shared/textures.ts';
  import { formatCount } from '../../shared/wording.ts';

  const MOST_SHOWN = 200;

  interface Props {
    mends: Mend[];
    /** The keys of those that are not ticked. */
    skipped: SvelteSet<string>;
    disabled: boolean;
    within: (path: string) => string;
  }

  const { mends, skipped, disabled, within }: Props = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls, so the keys must reach it.) -->
<ul class="well" aria-label="References to mend" tabindex="0">
  {#each mends.slice(0, MOST_SHOWN) as mend (keyOfMend(mend))}
    {const { model, reference, path, replaces } = $derived(mend)}
    {const key = $derived(keyOfMend(mend))}
    {const before = $derived(replaces ? `Your link to ${replaces}` : reference)}
    <li>
      <label>
        <input
          type="checkbox"
          {disabled}
          checked={!disabled && !skipped.has(key)}
          onchange={() => skipped.delete(key) || skipped.add(key)}
        />
        <span class="one-line" title={model}>{fileNameOf(model)}</span>
        <span class="one-line soft" title={before}>{before}</span>
        <span class="one-line" title={path}>→ {within(path)}</span>
      </label>
    </li>
  {/each}
  {#if mends.length > MOST_SHOWN}
    <li class="soft">and {formatCount(mends.length - MOST_SHOWN)} more</li>
  {/if}
</ul>

<style>
  ul {
    max-height: 220px;
    padding: var(--space-2) var(--space-3);
    overflow-y: auto;
  }

  label {
    display: grid;
    grid-template-columns: auto 2fr 3fr 3fr;
    align-items: center;
    gap: var(--space-3);
    min-height: 24px;
  }

  input {
    margin: 0;
  }
</style>
