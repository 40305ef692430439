<!-- Typing that isn't in the library: what the engine didn't take, or a closing window holds. -->
<script lang="ts">
  import { desktop } from '../engine/desktop.ts';
  import Callout from '../parts/Callout.svelte';
  import { edits } from './edits.svelte.ts';

  function onbeforeunload(event: BeforeUnloadEvent): void {
    // Leaving a field saves it.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    if (!edits.isSaving) return;
    // A browser asks whether to leave. Electron just stays, so it is closed again afterwards.
    event.preventDefault();
    const failures = edits.unsaved.length;
    void edits
      .inTurn(async () => edits.unsaved.length <= failures)
      .then((isSaved) => desktop && isSaved && setTimeout(close));
  }
</script>

<svelte:window {onbeforeunload} />

{#each edits.unsaved as edit (edit)}
  <div>
    <Callout tone="danger" text="This wasn't saved. {edit.reason}" />
    <textarea class="field" aria-label="Unsaved text" readonly value={edit.text}></textarea>
    <footer>
      <button class="button" onclick={() => edits.discard(edit)}>Discard</button>
      <button class="button" onclick={() => edits.save(edit)}>Try again</button>
    </footer>
  </div>
{/each}

<style>
  div {
    display: grid;
    min-width: 360px;
    border-radius: var(--radius);
    background: var(--danger-wash);
  }

  textarea {
    height: 48px;
    margin: 0 var(--space-3);
  }

  footer {
    display: flex;
    justify-content: flex-end;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3) var(--space-3);
  }
</style>
