<!-- The inspector's stage: the chosen asset, with what the tabs and the library say about it. -->
<script lang="ts">
  import Maximize2 from '@lucide/svelte/icons/maximize-2';
  import Minimize2 from '@lucide/svelte/icons/minimize-2';
  import { untrack } from 'svelte';
  import { focusGrid } from '../focus.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { inspected } from '../state/inspected.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { keeperOf, loadChosen, stageModelOf } from './asset-model.ts';
  import { isTooHeavy } from './heavy-model.ts';
  import { readAhead } from './read-ahead.svelte.ts';
  import Stage from './Stage.svelte';
  import Still from './Still.svelte';

  const { asset, isolated, node, isEnlarged } = $derived(inspected);
  const readNext = readAhead();
  let requested = $state<number>();
  const model = $derived(asset && stageModelOf(asset));
  const isHeldBack = $derived(model && model.id !== requested && isTooHeavy(model.summary));
  /** Only these tabs show which object is chosen, and how to choose none. */
  const canPick = $derived(['scene', 'chunks'].includes(preferences.tab));

  $effect(() => {
    const { coming } = inspected;
    if (coming !== undefined) untrack(() => loadChosen(results.assetCards.get(coming)));
  });

  function show(): void {
    requested = asset?.id;
    focusGrid();
  }

  function onkeydown({ key, defaultPrevented }: KeyboardEvent): void {
    if (key === 'Escape' && !defaultPrevented) inspected.isEnlarged = false;
  }
</script>

<svelte:window {onkeydown} />

<div class={{ isEnlarged }}>
  <!-- An object that is shown alone needs no marking. After a drag the arrows go on browsing. -->
  <Stage
    models={model && !isHeldBack ? [model] : []}
    visible={inspected.visible}
    chosen={node === isolated ? undefined : node}
    {isolated}
    caption={isEnlarged ? asset?.name : undefined}
    keeper={asset && keeperOf(asset)}
    onpick={canPick ? (picked) => (inspected.node = picked) : undefined}
    onrelease={focusGrid}
    onshow={readNext}
    rehearses
  >
    {#snippet still(failure)}
      {#if asset}<Still {asset} {failure} onshow={isHeldBack ? show : undefined} />{/if}
    {/snippet}
    {#snippet tools()}
      <IconButton
        icon={isEnlarged ? Minimize2 : Maximize2}
        label={isEnlarged ? 'Shrink (Space)' : 'Enlarge (Space)'}
        onclick={() => (inspected.isEnlarged = !isEnlarged)}
      />
    {/snippet}
  </Stage>
</div>

<style>
  div {
    height: 100%;
  }

  .isEnlarged {
    position: absolute;
    z-index: 2;
    inset: 0;
  }
</style>
