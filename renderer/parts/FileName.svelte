<!-- A name that is cut in its middle, since the names of a series differ at their end. -->
<script lang="ts">
  const { name }: { name: string } = $props();
  const [, head, tail] = $derived(/^(.{10,}?)([\w-]{3}\.\w{1,8})$/.exec(name) ?? []);
</script>

{#if tail}
  <!-- Its two parts would be read out as two words. -->
  <span class="cut" role="group" aria-label={name}><span class="one-line">{head}</span>{tail}</span>
{:else}
  <span class="one-line">{name}</span>
{/if}

<style>
  span {
    display: block;
  }

  .cut {
    display: flex;
    min-width: 0;
    overflow: hidden;
    white-space: nowrap;
  }

  .cut span {
    white-space: pre;
  }
</style>
