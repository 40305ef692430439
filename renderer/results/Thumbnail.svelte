<!-- An asset's picture, or an icon for why it has none. -->
<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import FileQuestionMark from '@lucide/svelte/icons/file-question-mark';
  import FileX from '@lucide/svelte/icons/file-x';
  import type { AssetCard } from '../../shared/api.ts';
  import { thumbnailUrl } from '../engine/api.ts';

  const { card, iconSize }: { card: AssetCard; iconSize: number } = $props();
  const { thumbnail, status, error, placeholder } = $derived(card);
  const Icon = $derived(
    status === 'failed' ? FileX : error && !placeholder ? FileQuestionMark : Box,
  );
</script>

{#if thumbnail}
  <img
    src={thumbnailUrl(thumbnail)}
    alt=""
    decoding="async"
    draggable="false"
    class={{ dim: status === 'offline' && !placeholder }}
  />
{:else if status !== 'pending'}
  <Icon size={iconSize} strokeWidth={1.25} />
{/if}

<style>
  .dim {
    opacity: 0.45;
  }
</style>
