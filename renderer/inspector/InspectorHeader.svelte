<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import type { AssetDetails } from '../../shared/api.ts';
  import { formatCount } from '../../shared/wording.ts';
  import { COMPARE_COMMAND } from '../compare/comparing.svelte.ts';
  import { editedCount } from '../labels/edits.svelte.ts';
  import NameList from '../labels/NameList.svelte';
  import Stars from '../labels/Stars.svelte';

  const { asset }: { asset: AssetDetails } = $props();
  const all = $derived(editedCount() === 2 ? 'both' : `all ${formatCount(editedCount())}`);
</script>

{#if editedCount() > 1}
  <p class="small">
    <Layers size={13} /> Edits apply to {all} selected models
    {#if COMPARE_COMMAND.enabled()}
      <button class="link" onclick={COMPARE_COMMAND.run}>Compare</button>
    {/if}
  </p>
{/if}
<header>
  <div>
    <h2 class="one-line verbatim" title={asset.path}>{asset.name}</h2>
    <Stars rating={asset.rating} />
  </div>
  <NameList {asset} kind="tag" />
</header>

<style>
  p {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 5px var(--space-4);
    background: var(--accent-wash);
    color: var(--accent-text);
    font-weight: 500;
  }

  .link {
    margin-left: auto;
    text-decoration: underline;
  }

  header {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding: var(--space-3) var(--space-4) var(--space-1);
  }

  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  h2 {
    flex: 1;
    font-size: var(--text-large);
    font-weight: 600;
  }
</style>
