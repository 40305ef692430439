<!-- A folder picker for the browser, whose own picker never tells a path. -->
<script lang="ts">
  import CornerLeftUp from '@lucide/svelte/icons/corner-left-up';
  import Folder from '@lucide/svelte/icons/folder';
  import { tick } from 'svelte';
  import { answer } from '../../shared/answer.ts';
  import type { FolderListing } from '../../shared/api.ts';
  import { toFailure } from '../../shared/problem.ts';
  import { api } from '../engine/api.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import { preferences } from '../state/preferences.svelte.ts';

  const { title, onanswer }: { title: string; onanswer: (path: string | null) => void } = $props();
  let path = $state(preferences.lastFolder);
  let field = $state<HTMLInputElement>();
  let listing = $state.raw<FolderListing>();
  let failure = $state<string>();
  let latest = 0;

  /** Gives nothing if that fails, or another folder has been entered meanwhile. */
  async function enter(folder: string): Promise<FolderListing | undefined> {
    path = folder;
    const request = ++latest;
    try {
      const found = await answer(api.folders.$get({ query: { path: folder } }));
      if (request !== latest) return undefined;
      listing = found;
      failure = undefined;
      // The person may have started typing meanwhile.
      if (path === folder) path = listing.path;
      return listing;
    } catch (error) {
      if (request === latest) failure = toFailure(error).message;
      return undefined;
    }
  }

  async function choose(): Promise<void> {
    const chosen = await enter(path);
    if (!chosen) return;
    preferences.lastFolder = chosen.path;
    onanswer(chosen.path);
  }

  function onkeydown({ key, isComposing }: KeyboardEvent): void {
    if (key !== 'Enter' || isComposing) return;
    void (path === listing?.path ? choose() : enter(path));
  }

  // Selected, so that typing or pasting a path replaces it.
  void enter(preferences.lastFolder).then(async (first) => {
    await tick();
    if (path === first?.path) field?.select();
  });
</script>

<Dialog {title} onclose={() => onanswer(null)}>
  <input
    class="field"
    aria-label="Folder"
    spellcheck="false"
    data-first
    bind:this={field}
    bind:value={path}
    {onkeydown}
  />
  {#if failure}<Callout tone="danger" text={failure} />{/if}
  <ul class="well">
    {#if listing?.parent}
      {const parent = $derived(listing.parent)}
      <li>
        <button class="soft" onclick={() => enter(parent)}><CornerLeftUp size={15} /> Up</button>
      </li>
    {/if}
    {#each listing?.folders ?? [] as folder (folder.path)}
      <li>
        <button onclick={() => enter(folder.path)}>
          <Folder size={15} /><span class="one-line">{folder.name}</span>
        </button>
      </li>
    {/each}
  </ul>
  {#snippet actions()}
    <button class="button" onclick={() => onanswer(null)}>Cancel</button>
    <button class="button primary" disabled={path === ''} onclick={choose}>
      Choose this folder
    </button>
  {/snippet}
</Dialog>

<style>
  input {
    flex: none;
  }

  ul {
    height: 280px;
    padding: var(--space-1);
    overflow-y: auto;
  }

  li button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: var(--control);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }

  li button:hover {
    background: var(--hover);
  }
</style>
