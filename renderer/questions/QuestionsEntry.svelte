<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import { formatCount } from '../../shared/wording.ts';
  import QuestionsDialog from './QuestionsDialog.svelte';

  const { count }: { count: number } = $props();
  let isOpen = $state(false);
</script>

{#if count > 0}
  <button
    title="Files with tags or other data are gone, and may have moved"
    aria-haspopup="dialog"
    onclick={() => (isOpen = true)}
  >
    <CircleQuestionMark size={15} />
    <span class="name one-line">Moved files?</span>
    <span class="count">{formatCount(count)}</span>
  </button>
{/if}
{#if isOpen}<QuestionsDialog {count} onclose={() => (isOpen = false)} />{/if}

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: var(--control);
    margin-top: var(--space-1);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    background: var(--caution-wash);
    color: var(--caution);
  }

  button:hover {
    box-shadow: inset 0 0 0 1px var(--caution);
  }

  .name {
    flex: 1;
    color: var(--text);
  }
</style>
