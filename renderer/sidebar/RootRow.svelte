<script lang="ts">
  import Folder from '@lucide/svelte/icons/folder';
  import FolderX from '@lucide/svelte/icons/folder-x';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import type { Root } from '../../shared/api.ts';
  import { removeRoot } from '../folders/folders.svelte.ts';
  import Dialog from '../parts/Dialog.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import PlaceRow from './PlaceRow.svelte';
  import Subfolders from './Subfolders.svelte';

  const { root, startsOpen }: { root: Root; startsOpen: boolean } = $props();
  let isOpen = $state(untrack(() => startsOpen));
  let isAsking = $state(false);
</script>

<PlaceRow
  place={{ kind: 'folder', root: root.id, folder: '' }}
  icon={root.offline ? FolderX : Folder}
  name={root.name}
  title={root.path}
  count={root.assets}
  depth={0}
  {isOpen}
  ontoggle={() => (isOpen = !isOpen)}
>
  {#snippet action()}
    <IconButton
      icon={X}
      label="Remove {root.name} from the library"
      onclick={() => (isAsking = true)}
    />
  {/snippet}
</PlaceRow>
{#if root.problem}
  <p class="small verbatim">{root.offline ? 'Offline. ' : ''}{root.problem}</p>
{/if}
{#if isOpen}<Subfolders root={root.id} folder="" depth={1} />{/if}

{#if isAsking}
  <Dialog title="Remove {root.name} from the library?" onclose={() => (isAsking = false)}>
    <span class="verbatim">
      The files in {root.path} stay as they are, and their tags come back if you add the folder again.
    </span>
    {#snippet actions()}
      <button class="button" data-first onclick={() => (isAsking = false)}>Cancel</button>
      <button class="button primary" onclick={() => removeRoot(root.id)}>Remove</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  p {
    padding: 0 var(--space-2) var(--space-1) 20px;
    color: var(--caution);
  }
</style>
