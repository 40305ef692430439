<script lang="ts">
  import FolderSync from '@lucide/svelte/icons/folder-sync';
  import { counted } from '../../shared/wording.ts';
  import { standing } from '../export/standing.svelte.ts';

  const needsCare = $derived(standing.all.some(({ failed, obstacle }) => failed > 0 || obstacle));
</script>

{#if standing.all.length > 0}
  <button
    class={['count', { needsCare }]}
    title={needsCare ? 'Some models are not exported' : undefined}
    onclick={() => (standing.isShown = true)}
  >
    <FolderSync size={15} />{counted(standing.all.length, 'standing export')}
  </button>
{/if}

<style>
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 24px;
    padding: 0 6px;
    border-radius: var(--radius);
  }

  button:hover {
    background: var(--hover);
  }

  .needsCare {
    color: var(--caution);
  }
</style>
