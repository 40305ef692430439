<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    wide?: boolean;
    onclose: () => void;
    children: Snippet;
    actions: Snippet;
  }

  const { title, wide = false, onclose, children, actions }: Props = $props();

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-first]')?.focus();
    return () => opener instanceof HTMLElement && opener.focus();
  }
</script>

<dialog class={{ wide }} aria-label={title} {onclose} {@attach open}>
  <header>
    <h2 class="one-line">{title}</h2>
    <IconButton icon={X} label="Close" onclick={onclose} />
  </header>
  <div class="body">{@render children()}</div>
  <footer>{@render actions()}</footer>
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
    width: 540px;
    max-height: calc(100vh - 64px);
    padding: var(--space-4) var(--space-5) var(--space-5);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    box-shadow: var(--shadow);
    color: inherit;
  }

  .wide {
    width: 760px;
  }

  dialog::backdrop {
    background: rgb(0 0 0 / 35%);
  }

  header,
  footer {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  h2 {
    flex: 1;
    font-size: var(--text-large);
    font-weight: 600;
  }

  .body {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    min-height: 0;
  }

  /* Labels on the left, and their fields beside them. */
  .body > :global(form) {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-items: baseline;
    gap: var(--space-3) var(--space-4);
  }

  footer {
    justify-content: flex-end;
  }
</style>
