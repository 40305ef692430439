<script lang="ts">
  import { untrack } from 'svelte';
  import { commandForKey, runCommand } from './commands.ts';
  import Compare from './compare/Compare.svelte';
  import { desktop } from './engine/desktop.ts';
  import ExportFlow from './export/ExportFlow.svelte';
  import { addFolder } from './folders/folders.svelte.ts';
  import FolderDialog from './folders/FolderDialog.svelte';
  import Welcome from './folders/Welcome.svelte';
  import Lightbox from './images/Lightbox.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import { libraryDialog } from './library/library-dialog.svelte.ts';
  import LibraryDialog from './library/LibraryDialog.svelte';
  import LibraryNotice from './library/LibraryNotice.svelte';
  import Splitter from './parts/Splitter.svelte';
  import Results from './results/Results.svelte';
  import Sidebar from './sidebar/Sidebar.svelte';
  import { inspected } from './state/inspected.svelte.ts';
  import { library } from './state/library.svelte.ts';
  import { preferences, savePreferences } from './state/preferences.svelte.ts';
  import { results } from './state/results.svelte.ts';
  import { selection } from './state/selection.svelte.ts';
  import Notices from './status/Notices.svelte';
  import StatusBar from './status/StatusBar.svelte';
  import RepairDialogs from './textures/RepairDialogs.svelte';

  $effect(savePreferences);
  $effect(() => {
    void results.search;
    untrack(results.reload);
  });
  $effect(() => {
    void selection.current;
    untrack(inspected.reload);
  });
  $effect(() => {
    void library.offlineRoots;
    untrack(() => {
      results.refresh('all');
      inspected.refresh('all');
    });
  });
  $effect(() => {
    const { overview } = library;
    if (overview) untrack(() => results.keepPlaceIn(overview));
  });
  desktop?.onCommand(runCommand);

  function onkeydown(event: KeyboardEvent): void {
    const command = commandForKey(event);
    if (!command) return;
    event.preventDefault();
    runCommand(command);
  }

  function ondrop(event: DragEvent): void {
    event.preventDefault();
    for (const file of event.dataTransfer?.files ?? [])
      if (desktop) void addFolder(desktop.pathOf(file));
  }
</script>

<svelte:window {onkeydown} {ondrop} ondragover={(event) => event.preventDefault()} />

<div class="window">
  <LibraryNotice />
  {#if library.overview?.roots.length === 0}
    <Welcome />
  {:else if library.overview}
    <div class="panes">
      <Sidebar overview={library.overview} />
      <Splitter
        label="Sidebar width"
        bind:size={preferences.sidebarWidth}
        min={160}
        max={420}
        grows="right"
      />
      <Results />
      <Splitter
        label="Inspector width"
        bind:size={preferences.inspectorWidth}
        min={340}
        max={900}
        grows="left"
      />
      <Inspector />
    </div>
    <StatusBar />
  {/if}
</div>
<Notices />
<ExportFlow />
<Lightbox />
<Compare />
<RepairDialogs />
<FolderDialog />
{#if libraryDialog.isOpen && library.overview}
  <LibraryDialog folder={library.overview.folder} onclose={() => (libraryDialog.isOpen = false)} />
{/if}

<style>
  .window {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .panes {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
