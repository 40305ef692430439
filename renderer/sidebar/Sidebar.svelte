<script lang="ts">
  import Boxes from '@lucide/svelte/icons/boxes';
  import Images from '@lucide/svelte/icons/images';
  import Plus from '@lucide/svelte/icons/plus';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Tag from '@lucide/svelte/icons/tag';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Overview } from '../../shared/api.ts';
  import { runCommand } from '../commands.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import PlaceRow from './PlaceRow.svelte';
  import RootRow from './RootRow.svelte';

  const { overview }: { overview: Overview } = $props();
</script>

<nav aria-label="Library" style:flex-basis="{preferences.sidebarWidth}px">
  <header><h2 class="heading">Library</h2></header>
  <PlaceRow place={{ kind: 'all' }} icon={Boxes} name="All models" count={overview.assets} />
  <PlaceRow place={{ kind: 'images' }} icon={Images} name="Images" count={overview.images} />
  <PlaceRow
    place={{ kind: 'problems' }}
    icon={TriangleAlert}
    name="Problems"
    count={overview.problems}
  />

  <header>
    <h2 class="heading">Folders</h2>
    <IconButton icon={RefreshCw} label="Rescan folders" onclick={() => runCommand('rescan')} />
    <IconButton icon={Plus} label="Add a folder" onclick={() => runCommand('add-folder')} />
  </header>
  {#each overview.roots as root (root.id)}
    <RootRow {root} startsOpen={overview.roots.length === 1} />
  {/each}

  {#if overview.tags.length > 0}
    <header><h2 class="heading">Tags</h2></header>
    {#each overview.tags as { name, assets } (name)}
      <PlaceRow place={{ kind: 'tag', tag: name }} icon={Tag} {name} count={assets} />
    {/each}
  {/if}
</nav>

<style>
  nav {
    min-width: 160px;
    padding: 0 var(--space-2) var(--space-4);
    overflow-y: auto;
    background: var(--panel);
  }

  header {
    display: flex;
    align-items: center;
    height: var(--control);
    margin-top: 10px;
    padding-left: var(--space-2);
  }

  h2 {
    flex: 1;
  }
</style>
