<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { describeTimeLeft } from '../../shared/export-reports.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { exporting } from '../export/exporting.svelte.ts';
  import UndoButtons from '../labels/UndoButtons.svelte';
  import PaneToggle from '../layout/PaneToggle.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import { library } from '../state/library.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import IndexingStatus from './IndexingStatus.svelte';
  import StandingStatus from './StandingStatus.svelte';

  const { showsImages } = $derived(results);
  const selected = $derived(selection.ids.size);
  const tally = $derived(
    showsImages
      ? counted(results.images.length, 'image')
      : counted(results.assets.length, 'model') +
          (selected > 0 ? `, ${formatCount(selected)} selected` : ''),
  );
  const action = $derived(
    showsImages ? 'Save all…' : selected > 0 ? `Export ${formatCount(selected)}…` : 'Export all…',
  );
</script>

{#snippet task(verb: string, done: number, total: number)}
  <span class="count">{verb} {formatCount(done)} of {formatCount(total)}</span>
  <progress aria-label={verb} value={done} max={total}></progress>
{/snippet}

<footer>
  <PaneToggle pane="sidebar" />
  <span class="tally soft" role="status">{tally}</span>
  <UndoButtons />
  <IndexingStatus>
    {#if library.progress.total > 0}
      {@render task('Indexing', library.progress.done, library.progress.total)}
    {:else}
      <span class="count">Looking through folders…</span>
    {/if}
  </IndexingStatus>
  <StandingStatus />
  {#if exporting.running}
    {const { finished, total, paused, secondsLeft } = $derived(exporting.running)}
    {@render task(paused ? 'Paused at' : 'Exporting', finished, total)}
    {#if secondsLeft !== undefined}<span class="count">{describeTimeLeft(secondsLeft)}</span>{/if}
    <IconButton
      icon={paused ? Play : Pause}
      label={paused ? 'Resume export' : 'Pause export'}
      onclick={() => exporting.setPaused(!paused)}
    />
    <button class="button" onclick={() => exporting.cancel()}>Cancel export</button>
  {:else}
    {#if exporting.report}
      {const failed = $derived(exporting.report.failedAssets.length)}
      {#if failed > 0}<span class="failed small">{formatCount(failed)} failed</span>{/if}
      <button class="button" onclick={() => (exporting.showsReport = true)}>Export report</button>
    {/if}
    <button
      class={['button', { primary: selected > 0 }]}
      disabled={results.assets.length === 0}
      onclick={() => exporting.begin()}
    >
      <Download size={14} />{action}
    </button>
  {/if}
  <PaneToggle pane="inspector" />
</footer>

<style>
  footer {
    --control: 26px;
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    gap: var(--space-1) var(--space-3);
    min-height: 38px;
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-3);
    border-top: 1px solid var(--line);
    background: var(--panel);
    white-space: nowrap;
  }

  .tally {
    flex: none;
    min-width: min(162px, 14vw);
  }

  .failed {
    color: var(--danger);
  }

  progress {
    width: min(120px, 8vw);
  }

  @media (max-width: 1000px) {
    footer {
      column-gap: var(--space-2);
    }

    progress {
      width: 32px;
    }
  }
</style>
