<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import UnsavedEdits from '../labels/UnsavedEdits.svelte';
  import Callout from '../parts/Callout.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import { notices } from '../state/notices.svelte.ts';
</script>

<div class="notices">
  <div class="hint" aria-live="polite">
    {#if notices.hint}<Callout tone="note" text={notices.hint} />{/if}
  </div>
  {#each notices.messages as text, index (text)}
    <Callout tone="danger" {text}>
      <span>
        <IconButton icon={X} label="Dismiss" onclick={() => notices.messages.splice(index, 1)} />
      </span>
    </Callout>
  {/each}
  <UnsavedEdits />
</div>

<style>
  .notices {
    position: fixed;
    bottom: 54px;
    left: 50%;
    z-index: 3;
    display: grid;
    gap: var(--space-2);
    width: max-content;
    max-width: min(560px, 90vw);
    filter: drop-shadow(0 4px 12px rgb(0 0 0 / 20%));
    translate: -50%;
  }

  .hint {
    border-radius: var(--radius);
    background: var(--raised);
  }

  span {
    margin: -3px -6px -3px 0;
  }
</style>
