<!-- A file's name, and the end of its folder's path, which is what tells copies apart. -->
<script lang="ts">
  const { path }: { path: string } = $props();
  const cut = $derived(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')));
</script>

<span class="path" title={path}>
  <span class="name one-line">{path.slice(cut + 1)}</span>
  <span class="one-line cut-start soft small">
    <bdi dir="ltr">{path.slice(0, Math.max(0, cut))}</bdi>
  </span>
</span>

<style>
  .path {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
    min-width: 0;
  }

  .name {
    flex: none;
    max-width: 65%;
  }
</style>
