<script lang="ts">
  import { comparing } from './comparing.svelte.ts';
</script>

{#if comparing.assets}
  {const { assets } = $derived(comparing)}
  <!-- It brings three with it, which the grid needn't wait for. -->
  {#await import('./CompareDialog.svelte') then { default: CompareDialog }}
    <CompareDialog assets={assets ?? []} onclose={() => (comparing.assets = undefined)} />
  {/await}
{/if}
