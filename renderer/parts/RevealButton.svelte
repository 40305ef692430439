<!-- Shows a file in the system's file manager. A browser can't, and gets no button. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { desktop } from '../engine/desktop.ts';
  import IconButton from './IconButton.svelte';

  const { path }: { path: string } = $props();
</script>

{#if desktop}
  <IconButton icon={FolderOpen} label="Show in folder" onclick={() => desktop?.reveal(path)} />
{/if}
