<script lang="ts">
  import LocateDialog from './LocateDialog.svelte';
  import { repairs } from './repairs.svelte.ts';
  import TextureFoldersDialog from './TextureFoldersDialog.svelte';
</script>

{#if repairs.locating}
  {#key repairs.locating}
    <LocateDialog wish={repairs.locating} onclose={() => (repairs.locating = undefined)} />
  {/key}
{/if}
{#if repairs.folders}
  <TextureFoldersDialog
    suggestion={repairs.folders.prefix}
    onclose={() => (repairs.folders = undefined)}
  />
{/if}
