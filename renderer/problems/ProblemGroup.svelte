<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../shared/wording.ts';
  import type { ProblemFilter } from '../state/place.ts';
  import { results } from '../state/results.svelte.ts';

  interface Props {
    filter: ProblemFilter;
    title: string;
    advice: string;
    assets: number;
    /** Until it is chosen, its advice is cut to what fits beside the title. */
    isBrief: boolean;
    isChosen: boolean;
    children: Snippet;
  }

  const { filter, title, advice, assets, isBrief, isChosen, children }: Props = $props();
  const isCut = $derived(isBrief && !isChosen);

  function toggle(): void {
    results.place = { kind: 'problems', filter: isChosen ? undefined : filter };
  }
</script>

<li class={{ isChosen, isCut }} aria-label={title}>
  <button class="cause" aria-pressed={isChosen} onclick={toggle}>
    <span class="title">{title} <span class="count">{formatCount(assets)}</span></span>
    <span class={['soft small', { 'one-line': isCut }]} title={isCut ? advice : undefined}>
      {advice}
    </span>
  </button>
  <div class="small">{@render children()}</div>
</li>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    border-radius: var(--radius);
  }

  li:hover {
    background: var(--hover);
  }

  li.isChosen {
    background: var(--accent-wash);
  }

  .cause {
    display: grid;
    flex: 1 1 220px;
    padding: 6px var(--space-2);
    border-radius: var(--radius);
  }

  .title {
    font-weight: 500;
  }

  .count {
    margin-left: var(--space-1);
  }

  div {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-1) var(--space-2);
  }

  .isCut .cause {
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: var(--space-3);
  }

  .isCut div {
    padding-block: 1px;
  }
</style>
