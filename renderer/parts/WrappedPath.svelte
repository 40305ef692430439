<!-- A whole path, whose lines break between folders where they can. -->
<script lang="ts">
  const { path }: { path: string } = $props();
</script>

<span class="verbatim">
  {#each path.split(/(?<=[\\/])/) as part, index (index)}{part}<wbr />{/each}
</span>
