<script lang="ts">
  import FolderArchive from '@lucide/svelte/icons/folder-archive';
  import Folder from '@lucide/svelte/icons/folder';
  import { SvelteSet } from 'svelte/reactivity';
  import { answer } from '../../shared/answer.ts';
  import type { Subfolder } from '../../shared/api.ts';
  import { api, byId } from '../engine/api.ts';
  import ExportPlace from '../export/ExportPlace.svelte';
  import { coalesce } from '../state/coalesce.ts';
  import { library } from '../state/library.svelte.ts';
  import { leadsInto, type Place } from '../state/place.ts';
  import { results } from '../state/results.svelte.ts';
  import PlaceRow from './PlaceRow.svelte';
  import Subfolders from './Subfolders.svelte';

  const { root, folder, depth }: { root: number; folder: string; depth: number } = $props();
  const open = new SvelteSet<string>();
  let folders = $state.raw<Subfolder[]>([]);

  const reload = coalesce(async () => {
    const request = api.roots[':id'].folders.$get({ ...byId(root), query: { folder } });
    const isFirst = folders.length === 0;
    folders = await answer(request).catch(() => folders);
    // The place that the window was left in is not hidden in a closed folder.
    for (const { path } of isFirst ? folders : [])
      if (leadsInto(results.place, root, path)) open.add(path);
  });

  $effect(() => {
    if (library.overview) reload();
  });
</script>

{#each folders as { name: entry, path, assets, hasSubfolders } (path)}
  {const isArchive = $derived(/\.zip!$/i.test(entry))}
  {const name = $derived(isArchive ? entry.slice(0, -1) : entry)}
  {const place: Place = $derived({ kind: 'folder', root, folder: path })}
  <PlaceRow
    {place}
    icon={isArchive ? FolderArchive : Folder}
    {name}
    title={path}
    count={assets}
    {depth}
    isOpen={hasSubfolders ? open.has(path) : undefined}
    ontoggle={() => open.delete(path) || open.add(path)}
  >
    {#snippet action()}<ExportPlace {place} {name} count={assets} />{/snippet}
  </PlaceRow>
  {#if open.has(path)}<Subfolders {root} folder={path} depth={depth + 1} />{/if}
{/each}
