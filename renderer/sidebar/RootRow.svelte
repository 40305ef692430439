<script lang="ts">
  import Folder from '@lucide/svelte/icons/folder';
  import FolderClock from '@lucide/svelte/icons/folder-clock';
  import FolderX from '@lucide/svelte/icons/folder-x';
  import Settings2 from '@lucide/svelte/icons/settings-2';
  import { untrack } from 'svelte';
  import type { Root } from '../../shared/api.ts';
  import ExportPlace from '../export/ExportPlace.svelte';
  import RootDialog from '../folders/RootDialog.svelte';
  import { changeRoot, remarksOn, removeRoot, rescanRoot } from '../folders/roots.ts';
  import type { MenuItem } from '../menus/menu.svelte.ts';
  import Dialog from '../parts/Dialog.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import { leadsInto } from '../state/place.ts';
  import { results } from '../state/results.svelte.ts';
  import PlaceRow from './PlaceRow.svelte';
  import Subfolders from './Subfolders.svelte';

  const { root, startsOpen }: { root: Root; startsOpen: boolean } = $props();
  let isOpen = $state(untrack(() => startsOpen || leadsInto(results.place, root.id, '')));
  let showsSettings = $state(false);
  let isAsking = $state(false);
  const menu: MenuItem[] = $derived([
    'separator',
    { label: 'Rescan', enabled: () => !root.paused, run: () => rescanRoot(root) },
    {
      label: root.paused ? 'Resume' : 'Pause',
      run: () => changeRoot(root, { paused: !root.paused }),
    },
    { label: 'Folder settings…', run: () => (showsSettings = true) },
    'separator',
    { label: 'Remove from the library…', run: () => (isAsking = true) },
  ]);
</script>

<PlaceRow
  place={{ kind: 'folder', root: root.id, folder: '' }}
  icon={root.state !== 'online' ? FolderX : root.paused ? FolderClock : Folder}
  name={root.name}
  title={root.path}
  count={root.assets}
  depth={0}
  {isOpen}
  {menu}
  ontoggle={() => (isOpen = !isOpen)}
>
  {#snippet action()}
    <ExportPlace
      place={{ kind: 'folder', root: root.id, folder: '' }}
      name={root.name}
      count={root.assets}
    />
    <IconButton
      icon={Settings2}
      label="Settings of {root.name}"
      onclick={() => (showsSettings = true)}
    />
  {/snippet}
</PlaceRow>
{#each remarksOn(root) as { tone, text } (text)}
  <button class="remark small {tone}" title={text} onclick={() => (showsSettings = true)}>
    <span>{text.replace(root.path, root.name)}</span>
  </button>
{/each}
{#if isOpen}<Subfolders root={root.id} folder="" depth={1} />{/if}

{#if isAsking}
  <Dialog title="Remove “{root.name}” from the library?" onclose={() => (isAsking = false)}>
    <span class="verbatim">
      The files in {root.path} stay as they are, and their tags come back if you add the folder again.
    </span>
    {#snippet actions()}
      <button class="button" data-first onclick={() => (isAsking = false)}>Cancel</button>
      <button class="button primary" onclick={() => removeRoot(root.id)}>Remove</button>
    {/snippet}
  </Dialog>
{:else if showsSettings}
  <RootDialog {root} onclose={() => (showsSettings = false)} onremove={() => (isAsking = true)} />
{/if}

<style>
  .remark {
    display: block;
    margin: 0 var(--space-2) var(--space-1) 43px;
    color: var(--text-soft);
    overflow-wrap: anywhere;
  }

  .remark span {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }

  .remark:hover {
    text-decoration: underline;
  }

  .caution {
    color: var(--caution);
  }
</style>
