<script lang="ts">
  import Boxes from '@lucide/svelte/icons/boxes';
  import Command from '@lucide/svelte/icons/command';
  import Copy from '@lucide/svelte/icons/copy';
  import Images from '@lucide/svelte/icons/images';
  import Plus from '@lucide/svelte/icons/plus';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Settings from '@lucide/svelte/icons/settings';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Overview } from '../../shared/api.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { panes } from '../layout/panes.svelte.ts';
  import QuestionsEntry from '../questions/QuestionsEntry.svelte';
  import Shelves from '../shelves/Shelves.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import Tags from '../tags/Tags.svelte';
  import PlaceRow from './PlaceRow.svelte';
  import RootRow from './RootRow.svelte';
  import SectionHeader from './SectionHeader.svelte';

  const { overview: latest }: { overview: Overview } = $props();
  /** A press can save a new tag, whose row would push away the one that is being clicked. */
  let pressedOn = $state.raw<Overview>();
  const overview = $derived(pressedOn ?? latest);

  function letGo(): void {
    if (pressedOn) setTimeout(() => (pressedOn = undefined));
  }
</script>

<svelte:window onpointerup={letGo} onpointercancel={letGo} onblur={letGo} />

<nav
  aria-label="Library"
  class={{ isDrawer: panes.isDrawer('sidebar') }}
  hidden={!panes.isShown('sidebar')}
  style:flex-basis="{preferences.sidebarWidth}px"
  onpointerdown={({ button }) => (pressedOn = button === 0 ? latest : undefined)}
>
  <SectionHeader title="Library">
    <CommandButton command="palette" icon={Command} />
    <CommandButton command="settings" icon={Settings} />
  </SectionHeader>
  <PlaceRow place={{ kind: 'all' }} icon={Boxes} name="All models" count={overview.assets} />
  <PlaceRow place={{ kind: 'images' }} icon={Images} name="Images" count={overview.images} />
  <PlaceRow
    place={{ kind: 'problems' }}
    icon={TriangleAlert}
    name="Problems"
    count={overview.openProblems}
  />
  <PlaceRow
    place={{ kind: 'duplicates' }}
    icon={Copy}
    name="Duplicates"
    count={overview.duplicates}
  />
  <QuestionsEntry count={overview.questions} />

  <SectionHeader title="Folders">
    <CommandButton command="rescan" icon={RefreshCw} />
    <CommandButton command="add-folder" icon={Plus} />
  </SectionHeader>
  {#each overview.roots as root (root.id)}
    <RootRow {root} startsOpen={overview.roots.length === 1} />
  {/each}

  <Shelves {overview} />
  <Tags tags={overview.tags} />
</nav>

<style>
  nav {
    min-width: 160px;
    padding: 0 var(--space-2) var(--space-4);
    overflow-y: auto;
    background: var(--panel);
  }

  @media (max-width: 1099px) {
    nav {
      max-width: 21vw;
    }
  }

  /* Else a narrowing window would leave its dialog unseen, and still in the way of all else. */
  nav[hidden]:global(:has(dialog)) {
    display: block !important;
  }

  .isDrawer {
    position: absolute;
    inset: 0 auto 0 0;
    z-index: 3;
    width: 240px;
    max-width: none;
    box-shadow: var(--shadow);
  }
</style>
