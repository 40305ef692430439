<script lang="ts">
  import type { AssetDetails } from '../../shared/api.ts';
  import { andMore, counted, formatBytes, formatCount, tidyFloat } from '../../shared/wording.ts';
  import Annotations from '../labels/Annotations.svelte';
  import Callout from '../parts/Callout.svelte';
  import RevealButton from '../parts/RevealButton.svelte';
  import WrappedPath from '../parts/WrappedPath.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { formatDimensions } from './dimensions.ts';
  import DuplicateList from './DuplicateList.svelte';
  import Swatch from './Swatch.svelte';

  /** Of materials and of notes: `vitrine inspect` lists them all. */
  const MOST_LISTED = 200;
  const MOST_MORPHS = 12;

  const { asset }: { asset: AssetDetails } = $props();
  const { summary } = $derived(asset);
  const dimensions = $derived(summary && formatDimensions(summary, asset.up));
  const modified = $derived(
    new Date(asset.modified).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  );
  const id = $derived(asset.id);

  /** Another model's details start at the top, where its errors are. */
  function scrollToTop(details: HTMLElement): void {
    void id;
    details.parentElement?.scrollTo(0, 0);
  }
</script>

<div class="details" {@attach scrollToTop}>
  {#if asset.error}
    <Callout tone={asset.status === 'failed' ? 'danger' : 'caution'} text={asset.error.message} />
  {/if}
  {#if asset.missingTextures > 0}
    {const verb = $derived(asset.missingTextures === 1 ? 'is' : 'are')}
    <Callout tone="caution" text="{counted(asset.missingTextures, 'texture')} {verb} missing.">
      <button class="link" onclick={() => (preferences.tab = 'textures')}>Show which</button>
    </Callout>
  {/if}
  {#each summary?.warnings ?? [] as { code, message }, index (index)}
    <Callout tone={code === 'damaged' ? 'caution' : 'note'} text={message} />
  {/each}

  <Annotations {asset} />

  <dl class="verbatim">
    {#if summary}
      {const { background, fog } = $derived(summary.environment)}
      <dt>Format</dt>
      <dd>{summary.description}</dd>
      <dt>Triangles</dt>
      <dd>{formatCount(summary.triangles)}</dd>
      {#if summary.points}
        <dt>Points</dt>
        <dd>{formatCount(summary.points)}</dd>
      {/if}
      {#if dimensions}
        <dt>Dimensions</dt>
        <dd title="Width, depth and height">{dimensions}</dd>
      {/if}
      <dt>Objects</dt>
      <dd>{formatCount(summary.nodes.length)}</dd>
      {#each summary.animations as { name, channels }, index (index)}
        <dt>Animation</dt>
        <dd>{name}, {counted(channels, 'channel')}</dd>
      {/each}
      {#if summary.morphs}
        {const named = $derived(summary.morphs.slice(0, MOST_MORPHS).map((it) => it || 'Unnamed'))}
        <dt>Morphs</dt>
        <dd>
          {named.join(', ')}{andMore(summary.morphs.length - MOST_MORPHS)}
        </dd>
      {/if}
      {#if background}
        <dt>Background</dt>
        <dd><Swatch color={background} /></dd>
      {/if}
      {#if fog}
        <dt>Fog</dt>
        <dd><Swatch color={fog.color} /> from {tidyFloat(fog.near)} to {tidyFloat(fog.far)}</dd>
      {/if}
    {/if}
    <dt>File size</dt>
    <dd>{formatBytes(asset.size)}</dd>
    <dt>Modified</dt>
    <dd>{modified}</dd>
    <dt>Path</dt>
    <dd class="path">
      <WrappedPath path={asset.path} />
      <RevealButton path={asset.path} />
    </dd>
  </dl>

  <DuplicateList
    title="Identical bytes"
    count={asset.identical}
    links={asset.duplicates.identical}
  />
  <DuplicateList
    title="Same geometry"
    count={asset.sameGeometry}
    links={asset.duplicates.sameGeometry}
  />

  {#if summary?.materials.length}
    <h3 class="heading">{counted(summary.materials.length, 'material')}</h3>
    <ul>
      {#each summary.materials.slice(0, MOST_LISTED) as { name, color }, index (index)}
        <li><Swatch {color} /><span class="one-line" title={name}>{name || 'Unnamed'}</span></li>
      {/each}
    </ul>
  {/if}
  {#each summary?.notes.slice(0, MOST_LISTED) ?? [] as { title, text }, index (index)}
    <h3 class="heading verbatim">{title}</h3>
    <pre class="verbatim small">{text}</pre>
  {/each}
</div>

<style>
  .details {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4) var(--space-4);
  }

  dl {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    gap: 5px var(--space-2);
  }

  dt {
    color: var(--text-soft);
  }

  .path {
    display: flex;
    justify-content: space-between;
    gap: var(--space-1);
  }

  h3 {
    margin-top: var(--space-2);
  }

  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
    gap: 5px var(--space-2);
  }

  li {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  pre {
    font-family: var(--font-code);
    white-space: pre-wrap;
  }
</style>
