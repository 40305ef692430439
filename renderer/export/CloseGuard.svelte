<!-- The desktop app takes its engine with it, so closing it would cut an export short. -->
<script lang="ts">
  import type { BatchProgress } from '../../shared/export-reports.ts';
  import { counted } from '../../shared/wording.ts';
  import Dialog from '../parts/Dialog.svelte';

  const { running }: { running: BatchProgress } = $props();
  let isAsking = $state(false);
  let mayClose = false;

  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (mayClose) return;
    event.preventDefault();
    isAsking = true;
  }

  function closeAnyway(): void {
    mayClose = true;
    close();
  }
</script>

<svelte:window {onbeforeunload} />

{#if isAsking}
  <Dialog title="An export is running" onclose={() => (isAsking = false)}>
    <p>Closing now leaves {counted(running.total - running.finished, 'model')} not exported.</p>
    {#snippet actions()}
      <button class="button" onclick={closeAnyway}>Close anyway</button>
      <button class="button primary" data-first onclick={() => (isAsking = false)}>
        Keep exporting
      </button>
    {/snippet}
  </Dialog>
{/if}
