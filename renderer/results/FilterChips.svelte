<script lang="ts">
  import { untrack } from 'svelte';
  import { answer } from '../../shared/answer.ts';
  import type { AssetFormat, FilterCount } from '../../shared/api.ts';
  import type { Flag } from '../../shared/query.ts';
  import { formatCount } from '../../shared/wording.ts';
  import { api } from '../engine/api.ts';
  import { coalesce } from '../state/coalesce.ts';
  import { library } from '../state/library.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { allOf, hasTerm, withoutTerm, wordsOf } from './terms.ts';

  const LABELS: Record<Flag, string> & Partial<Record<`format:${AssetFormat}`, string>> = {
    'format:cob': 'trueSpace',
    'format:c4d': 'CINEMA 4D',
    'format:cogs': 'Cogs',
    'format:quick3d': 'quick3D',
    'format:gltf': 'glTF',
    'format:dae': 'Collada',
    'format:blend': 'Blender',
    'has:animation': 'Animated',
    'has:image': 'Images',
    'has:light': 'Lights',
    'has:camera': 'Cameras',
    'is:missing-texture': 'Missing textures',
    'is:failed': "Can't be read",
    'is:offline': 'Offline',
    'is:problem': 'Problems',
    'is:duplicate': 'Duplicates',
    'is:identical': 'Identical bytes',
    'is:same-geometry': 'Same geometry',
  };

  let counts = $state.raw<FilterCount[]>();
  /** A filter that is on stays, to be switched off, even when it leaves nothing. */
  const chips = $derived.by(() => {
    const known = counts ?? [];
    const emptied = wordsOf(results.query.toLowerCase())
      .filter((term, index, all) => labelOf(term) && all.indexOf(term) === index)
      .filter((term) => hasTerm(results.query, term) && !known.some((it) => it.term === term));
    return [...known, ...emptied.map((term) => ({ term, assets: 0 }))];
  });

  const reload = coalesce(async () => {
    counts = await answer(api.filters.$get({ query: results.search })).catch(() => counts);
  });

  $effect(() => {
    void [results.search, library.overview];
    untrack(reload);
  });

  function labelOf(term: string): string | undefined {
    const [, stars] = /^rating:>=([1-5])$/.exec(term) ?? [];
    if (stars) return stars === '5' ? '5 stars' : `${stars}+ stars`;
    if (Object.hasOwn(LABELS, term)) return LABELS[term as keyof typeof LABELS];
    return /^format:(\w{3,})$/.exec(term)?.[1].toUpperCase();
  }

  function toggle(term: string): void {
    const { query } = results;
    results.query = hasTerm(query, term) ? withoutTerm(query, term) : allOf(query, term);
  }
</script>

<div class="small" role="group" aria-label="Filters">
  {#each chips as { term, assets } (term)}
    <button title={term} aria-pressed={hasTerm(results.query, term)} onclick={() => toggle(term)}>
      {labelOf(term) ?? term}
      <span class="count">{formatCount(assets)}</span>
    </button>
  {:else}
    {#if counts}<p class="soft">There is nothing here to filter.</p>{/if}
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
    min-height: 41px;
    max-height: 25vh;
    padding: var(--space-2) var(--space-4);
    overflow: auto;
    border-bottom: 1px solid var(--line);
  }

  button {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 24px;
    padding: 0 10px;
    border: 1px solid var(--line);
    border-radius: 12px;
    white-space: nowrap;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }

  @container (max-width: 440px) {
    div {
      flex-wrap: nowrap;
    }
  }
</style>
