<!-- The causes of the problems that match the search. Choosing one narrows the grid to it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { answer } from '../../shared/answer.ts';
  import type { ProblemsReport } from '../../shared/api.ts';
  import type { Cause } from '../../shared/causes.ts';
  import { formatCount } from '../../shared/wording.ts';
  import { api } from '../engine/api.ts';
  import { findAssets, reread } from '../engine/assets.ts';
  import { edits } from '../labels/edits.svelte.ts';
  import { singleClicks } from '../parts/single-clicks.ts';
  import { coalesce } from '../state/coalesce.ts';
  import { library } from '../state/library.svelte.ts';
  import { showFailure } from '../state/notices.svelte.ts';
  import type { ProblemFilter } from '../state/place.ts';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { locate, repairs } from '../textures/repairs.svelte.ts';
  import ProblemGroup from './ProblemGroup.svelte';
  import { REMEDIES } from './remedies.ts';

  /** With more, each gets one line, so that they all fit above the grid. */
  const MOST_ROOMY = 5;

  const { chosen }: { chosen: ProblemFilter | undefined } = $props();
  let report = $state.raw<ProblemsReport>({ groups: [], dismissed: 0 });
  const isBrief = $derived(report.groups.length + Math.sign(report.dismissed) > MOST_ROOMY);

  const reload = coalesce(async () => {
    const query = { query: results.search.query };
    report = await answer(api.problems.$get({ query })).catch(() => report);
    const isLeft =
      chosen === 'dismissed' ? report.dismissed : report.groups.some((it) => it.cause === chosen);
    if (chosen && !isLeft && results.place.kind === 'problems')
      results.place = { kind: 'problems' };
  });

  $effect(() => {
    void [results.query, library.overview];
    untrack(reload);
  });

  /** In the group that is shown, a selection narrows what its buttons apply to. */
  function selectedIn(filter: ProblemFilter): number {
    return filter === chosen ? selection.ids.size : 0;
  }

  function verb(word: string, filter: ProblemFilter): string {
    return selectedIn(filter) > 0 ? `${word} ${formatCount(selectedIn(filter))} selected` : word;
  }

  async function allIn(filter: ProblemFilter): Promise<number[]> {
    const query = { query: results.search.query, within: `problem:${filter}` };
    return [...(await findAssets(query))];
  }

  function act(filter: ProblemFilter, request: (ids: number[]) => Promise<unknown>): void {
    const selected = selectedIn(filter) > 0 ? [...selection.ids] : undefined;
    edits.inTurn(async () => request(selected ?? (await allIn(filter)))).catch(showFailure);
  }

  function locateFor(cause: Cause): void {
    const ids = selectedIn(cause) > 0 ? [...selection.ids] : undefined;
    void locate({ query: results.search.query, ids });
  }

  function dismiss(cause: Cause): void {
    act(cause, (ids) => answer(api.problems.$post({ json: { action: 'dismiss', cause, ids } })));
  }

  function restore(): void {
    act('dismissed', (ids) => answer(api.problems.$post({ json: { action: 'restore', ids } })));
  }
</script>

{#if report.groups.length + report.dismissed > 0}
  <ul aria-label="Causes" {@attach singleClicks}>
    {#each report.groups as { cause, assets } (cause)}
      {const { title, advice, action } = $derived(REMEDIES[cause])}
      <ProblemGroup filter={cause} {title} {advice} {assets} {isBrief} isChosen={cause === chosen}>
        {#if cause === 'missing-texture'}
          <button class="link" onclick={() => (repairs.folders = { prefix: '' })}>Folders…</button>
        {/if}
        {#if action === 'locate'}
          <button class="button" onclick={() => locateFor(cause)}>{verb('Locate', cause)}…</button>
        {:else if action === 'reread'}
          <button class="button" onclick={() => act(cause, reread)}>Read again</button>
        {/if}
        <button class="link" onclick={() => dismiss(cause)}>{verb('Dismiss', cause)}</button>
      </ProblemGroup>
    {/each}
    {#if report.dismissed > 0}
      <ProblemGroup
        filter="dismissed"
        title="Dismissed"
        advice="These no longer count as problems."
        assets={report.dismissed}
        {isBrief}
        isChosen={chosen === 'dismissed'}
      >
        <button class="link" onclick={restore}>{verb('Restore', 'dismissed')}</button>
      </ProblemGroup>
    {/if}
  </ul>
{/if}

<style>
  ul {
    flex: 0 1 auto;
    min-height: 56px;
    max-height: 52%;
    padding: var(--space-2);
    overflow-y: auto;
    border-bottom: 1px solid var(--line);
  }
</style>
