<!-- Has a file read again, which downloads it if it is only in the cloud. -->
<script lang="ts">
  import CloudDownload from '@lucide/svelte/icons/cloud-download';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import type { AssetCard } from '../../shared/api.ts';
  import { formatBytes } from '../../shared/wording.ts';
  import { reread } from '../engine/assets.ts';
  import { showFailure } from '../state/notices.svelte.ts';

  const { asset }: { asset: AssetCard } = $props();
</script>

<button class="button" onclick={() => reread([asset.id]).catch(showFailure)}>
  {#if asset.placeholder}
    <CloudDownload size={14} /> Download <span class="count">{formatBytes(asset.size)}</span>
  {:else}
    <RefreshCw size={14} /> Read again
  {/if}
</button>

<style>
  button {
    margin-top: var(--space-2);
  }
</style>
