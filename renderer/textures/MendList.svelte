<script lang="ts">
  import type { Mend } from '../../shared/api.ts';
  import { fileNameOf } from '../../shared/textures.ts';
  import { formatCount } from '../../shared/wording.ts';

  const MOST_SHOWN = 200;

  const { mends, within }: { mends: Mend[]; within: (path: string) => string } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls, so the keys must reach it.) -->
<ul class="well" aria-label="References to mend" tabindex="0">
  {#each mends.slice(0, MOST_SHOWN) as { model, reference, path }, index (index)}
    <li>
      <span class="one-line" title={model}>{fileNameOf(model)}</span>
      <span class="one-line soft" title="{reference} → {path}">{within(path)}</span>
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

  li {
    display: grid;
    grid-template-columns: 2fr 3fr;
    gap: var(--space-3);
    padding: 2px 0;
  }
</style>
