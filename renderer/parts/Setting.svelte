<!-- A row of a settings dialog: what it is about, and the buttons that do it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="setting">
  <div>
    <h3>{title}</h3>
    <p class="soft small verbatim">{text}</p>
  </div>
  {@render children?.()}
</div>

<style>
  .setting {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  .setting > div {
    flex: 1;
    min-width: 0;
    margin-right: var(--space-2);
  }

  h3 {
    font: inherit;
    font-weight: 500;
  }
</style>
