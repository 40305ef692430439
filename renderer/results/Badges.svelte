<script lang="ts">
  import Cloud from '@lucide/svelte/icons/cloud';
  import CloudOff from '@lucide/svelte/icons/cloud-off';
  import ImageOff from '@lucide/svelte/icons/image-off';
  import Play from '@lucide/svelte/icons/play';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { AssetCard } from '../../shared/api.ts';

  const { card }: { card: AssetCard } = $props();
</script>

{#if card.placeholder}
  <span title="Only in the cloud"><Cloud size={12} /></span>
{:else if card.status === 'offline'}
  <span title="Offline"><CloudOff size={12} /></span>
{/if}
{#if card.damaged}<span class="caution" title="Damaged"><TriangleAlert size={12} /></span>{/if}
{#if card.missingTextures > 0}
  <span class="caution" title="Missing textures"><ImageOff size={12} /></span>
{/if}
{#if card.animated}<span title="Animated"><Play size={11} fill="currentColor" /></span>{/if}

<style>
  span {
    display: grid;
    flex: none;
    place-items: center;
    width: 20px;
    height: 20px;
    border-radius: 50%;
    background: var(--page);
    color: var(--text-soft);
  }

  .caution {
    color: var(--caution);
  }
</style>
