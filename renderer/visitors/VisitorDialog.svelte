<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { ModelSummary } from '../../shared/reports.ts';
  import { counted } from '../../shared/wording.ts';
  import { addFolder } from '../folders/roots.ts';
  import { formatDimensions } from '../inspector/dimensions.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import Loaded from '../parts/Loaded.svelte';
  import type { StageModel } from '../preview/stage-model.ts';
  import type { Visitor } from './visitor.ts';

  const { visitors, onclose }: { visitors: Visitor[]; onclose: () => void } = $props();
  const stageModule = import('../preview/Stage.svelte');
  let index = $state(0);
  const visitor = $derived(visitors[index]);

  async function load(signal: AbortSignal): Promise<StageModel> {
    const { fetch } = visitor;
    return {
      id: index,
      summary: (await (await fetch('summary', signal)).json()) as ModelSummary,
      fetch: async (animation, signal) =>
        (await fetch(animation ? 'animation' : 'preview', signal)).arrayBuffer(),
    };
  }

  function describe(summary: ModelSummary): string {
    const facts = [summary.description, counted(summary.triangles, 'triangle')];
    return [...facts, formatDimensions(summary)].filter(Boolean).join(' · ');
  }

  function cautionAbout({ warnings, textures }: ModelSummary): string | undefined {
    const damage = warnings.find(({ code }) => code === 'damaged');
    const missing = textures.filter(({ status }) => status === 'missing').length;
    if (damage || missing === 0) return damage?.message;
    const advice = visitor.path ? 'Add its folder to locate them' : 'Drop them with the model';
    return `${counted(missing, 'texture')} missing. ${advice}.`;
  }

  function step(by: number): void {
    index = (index + by + visitors.length) % visitors.length;
  }

  function addItsFolder(path: string): void {
    void addFolder(path.replace(/[^\\/]*$/, ''));
    onclose();
  }
</script>

<Dialog title={visitor.name} wide {onclose}>
  <div class="model">
    {#key index}
      <Loaded {load}>
        {#snippet children(model)}
          {const caution = $derived(cautionAbout(model.summary))}
          <div class="stage">
            {#await stageModule then { default: Stage }}<Stage models={[model]} />{/await}
          </div>
          <p class="soft verbatim">{describe(model.summary)}</p>
          {#if caution}<Callout tone="caution" text={caution} />{/if}
        {/snippet}
      </Loaded>
    {/key}
  </div>
  {#snippet actions()}
    {#if visitors.length > 1}
      <IconButton icon={ChevronLeft} label="Previous model" onclick={() => step(-1)} />
      <span class="count">{index + 1} of {visitors.length}</span>
      <IconButton icon={ChevronRight} label="Next model" onclick={() => step(1)} />
    {/if}
    <p class="note soft small">Looking adds nothing to the library.</p>
    {#if visitor.path}
      {const path = $derived(visitor.path)}
      <button class="button" title={path} onclick={() => addItsFolder(path)}>Add its folder</button>
    {/if}
    <button class="button primary" data-first onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .model {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    height: 520px;
    min-height: 160px;
  }

  .stage {
    flex: 1;
    min-height: 0;
    overflow: hidden;
    border-radius: var(--radius);
  }

  .note {
    flex: 1;
  }
</style>
