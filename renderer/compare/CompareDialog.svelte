<!-- Two models through one camera, over a table of how their files differ. -->
<script lang="ts">
  import type { AssetDetails } from '../../shared/api.ts';
  import Dialog from '../parts/Dialog.svelte';
  import PathLabel from '../parts/PathLabel.svelte';
  import RevealButton from '../parts/RevealButton.svelte';
  import { stageModelOf } from '../preview/asset-model.ts';
  import { isTooHeavy } from '../preview/heavy-model.ts';
  import Stage from '../preview/Stage.svelte';
  import Still from '../preview/Still.svelte';
  import { describeLikeness, factsOf, isOneDwarfed } from './facts.ts';

  const { assets, onclose }: { assets: AssetDetails[]; onclose: () => void } = $props();
  const models = $derived(assets.flatMap((asset) => stageModelOf(asset) ?? []));
  const isUneven = $derived(isOneDwarfed(assets));
  let matchesSizes = $derived(isUneven);
  let isRequested = $state(false);
  const triangles = $derived(assets.reduce((sum, asset) => sum + asset.triangles, 0));
  const isHeldBack = $derived(models.length === 2 && !isRequested && isTooHeavy({ triangles }));
  const isDrawn = $derived(models.length === 2 && !isHeldBack);
  const larger = $derived(assets.toSorted((a, b) => a.triangles - b.triangles).at(-1));
</script>

<div class="large">
  <Dialog title="Compare" {onclose}>
    <div class="stage">
      <Stage label="Both models" models={isDrawn ? models : []} {matchesSizes}>
        {#snippet still(failure)}
          <div class="stills">
            {#each assets as asset (asset.id)}
              <div>
                <Still
                  {asset}
                  failure={isDrawn ? failure : 'It stays a thumbnail until both can be drawn.'}
                  onshow={isHeldBack && asset === larger ? () => (isRequested = true) : undefined}
                />
              </div>
            {/each}
          </div>
        {/snippet}
      </Stage>
    </div>
    <div class="facts">
      {#each assets as asset, side (asset.id)}
        <section aria-label={side === 0 ? 'Left' : 'Right'}>
          <header>
            <h3><PathLabel path={asset.path} /></h3>
            <RevealButton path={asset.path} />
          </header>
          <dl>
            {#each factsOf(assets) as { name, values } (name)}
              {const value = $derived(values[side] || 'None')}
              <dt class="soft">{name}</dt>
              <dd class="one-line" title={value}>
                {#if values[0] === values[1]}{value}{:else}<mark>{value}</mark>{/if}
              </dd>
            {/each}
          </dl>
        </section>
      {/each}
    </div>
    {#snippet actions()}
      <p class="soft">{describeLikeness(assets)}</p>
      <label><input type="checkbox" bind:checked={matchesSizes} /> Draw them equally large</label>
      <button class="button" onclick={onclose}>Done</button>
    {/snippet}
  </Dialog>
</div>

<style>
  .large > :global(dialog) {
    width: min(1500px, 100vw - 64px);
    height: min(1000px, 100vh - 64px);
  }

  .large > :global(dialog > .body) {
    flex: 1;
    overflow-y: auto;
  }

  .stage {
    flex: 1 0 180px;
    overflow: hidden;
    border-radius: var(--radius-large);
  }

  .stills,
  .facts {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }

  .stills {
    height: 100%;
  }

  .stills > div {
    position: relative;
  }

  section {
    padding: 0 var(--space-2);
  }

  header,
  label {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }

  h3 {
    min-width: 0;
    font: inherit;
    font-weight: 600;
  }

  dl {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    gap: 3px var(--space-1);
    margin-top: var(--space-1);
  }

  dd {
    padding: 0 var(--space-1);
  }

  mark {
    margin: 0 -4px;
    padding: 1px 4px;
    border-radius: 4px;
    background: var(--caution-wash);
    color: inherit;
  }

  p {
    flex: 1;
    padding-left: var(--space-2);
  }

  label {
    margin-right: var(--space-2);
  }
</style>
