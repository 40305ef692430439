<script lang="ts">
  import { lightbox } from './lightbox.svelte.ts';
  import ImageDialog from './ImageDialog.svelte';
</script>

{#if lightbox.image}
  <ImageDialog image={lightbox.image} onclose={() => (lightbox.image = undefined)} />
{/if}
