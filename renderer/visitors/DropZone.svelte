<!-- The whole window takes files and folders. -->
<script lang="ts">
  import { desktop } from '../engine/desktop.ts';
  import { isOwnDrag } from '../results/dragging.ts';
  import { showFailure } from '../state/notices.svelte.ts';
  import VisitorDialog from './VisitorDialog.svelte';
  import { visitors } from './visitors.svelte.ts';

  let isOver = $state(false);
  desktop?.onOpen((models) => visitors.receive(models));

  /** Text is left to the field that it is dropped on. */
  function takesFiles(event: DragEvent): boolean {
    if (!event.dataTransfer?.types.includes('Files')) return false;
    event.preventDefault();
    // A drag that passes over the window that it left is no request to open anything.
    return !isOwnDrag(event);
  }

  /**
   * When what is under the pointer changes, this comes in place of `dragover`, and decides whether
   * a drop is taken. That goes to the same element, even if it has left the page by then.
   */
  function ondragenter(event: DragEvent): void {
    isOver = takesFiles(event);
    if (isOver) (event.target as HTMLElement).addEventListener('drop', ondrop, { once: true });
  }

  function ondrop(event: DragEvent): void {
    event.stopPropagation();
    isOver = false;
    if (takesFiles(event) && event.dataTransfer)
      visitors.drop(event.dataTransfer).catch(showFailure);
  }
</script>

<svelte:window
  {ondragenter}
  ondragover={(event) => (isOver = takesFiles(event))}
  ondragleave={({ relatedTarget }) => (isOver &&= relatedTarget !== null)}
  {ondrop}
/>

{#if isOver}
  <div>
    <p>Drop a model to look at it{desktop ? ', or a folder to add it' : ', with its textures'}</p>
  </div>
{/if}
{#if visitors.shown.length > 0}
  {#key visitors.shown}
    <VisitorDialog visitors={visitors.shown} onclose={() => (visitors.shown = [])} />
  {/key}
{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 5;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-wash) 85%, transparent);
    font-size: var(--text-large);
    font-weight: 500;
    pointer-events: none;
  }
</style>
