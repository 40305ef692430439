<script lang="ts">
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import { panes } from '../layout/panes.svelte.ts';
  import Message from '../parts/Message.svelte';
  import Splitter from '../parts/Splitter.svelte';
  import { stageReadiness } from '../preview/readiness.svelte.ts';
  import { inspected } from '../state/inspected.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import AssetTabs from './AssetTabs.svelte';
  import { holdsSelection } from './holds-selection.ts';
  import InspectorHeader from './InspectorHeader.svelte';

  const stage = stageReadiness();
</script>

<aside
  aria-label="Inspector"
  class={{ isDrawer: panes.isDrawer('inspector') }}
  hidden={!panes.isShown('inspector') && !inspected.isEnlarged}
  style:flex-basis="{preferences.inspectorWidth}px"
  {@attach holdsSelection}
>
  <!-- It stays while nothing is chosen, so that one WebGL context serves all models. -->
  <div class="preview" hidden={!inspected.asset} style:flex-basis="{preferences.previewHeight}px">
    {#if stage.isDue}
      {#await import('../preview/Preview.svelte') then { default: Preview }}<Preview />{/await}
    {/if}
  </div>
  {#if inspected.asset}
    <Splitter
      label="Preview height"
      bind:size={preferences.previewHeight}
      min={120}
      max={900}
      grows="down"
    />
    <InspectorHeader asset={inspected.asset} />
    <AssetTabs asset={inspected.asset} />
  {:else}
    <Message icon={MousePointerClick} title="Choose a model">
      <p>You can then turn it in your hand, and see what its file holds.</p>
    </Message>
  {/if}
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    min-width: 340px;
    overflow-y: auto;
    background: var(--panel);
  }

  .preview {
    min-height: 120px;
  }

  @media (max-width: 1099px) {
    aside {
      min-width: 320px;
      max-width: 38vw;
    }
  }

  /* Not positioned, since the enlarged preview must reach beyond it. */
  aside.isDrawer {
    z-index: 2;
    margin-left: -320px;
    box-shadow: var(--shadow);
  }

  @media (max-height: 520px) {
    .preview {
      min-height: 45vh;
    }
  }
</style>
