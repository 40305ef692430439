<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Axis3d from '@lucide/svelte/icons/axis-3d';
  import Bone from '@lucide/svelte/icons/bone';
  import Box from '@lucide/svelte/icons/box';
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import Cloud from '@lucide/svelte/icons/cloud';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Focus from '@lucide/svelte/icons/focus';
  import Group from '@lucide/svelte/icons/group';
  import LandPlot from '@lucide/svelte/icons/land-plot';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Spline from '@lucide/svelte/icons/spline';
  import Video from '@lucide/svelte/icons/video';
  import type { NodeKind } from '../../shared/model.ts';
  import type { NodeReport } from '../../shared/reports.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import IconButton from '../parts/IconButton.svelte';
  import Message from '../parts/Message.svelte';
  import Tree from '../parts/Tree.svelte';
  import { inspected } from '../state/inspected.svelte.ts';

  const ICONS: Record<NodeKind, LucideIcon> = {
    group: Group,
    mesh: Box,
    curve: Spline,
    light: Lightbulb,
    camera: Video,
    bone: Bone,
    joint: CircleDot,
    ground: LandPlot,
    sky: Cloud,
    helper: Axis3d,
  };

  const { nodes }: { nodes: NodeReport[] } = $props();
  const parents = $derived(nodes.map(({ parent }) => parent));
</script>

{#if nodes.length === 0}
  <Message title="This file has no objects." />
{:else}
  <Tree
    label="Objects"
    {parents}
    selected={inspected.node}
    onselect={(index) => (inspected.node = index)}
  >
    {#snippet row(index)}
      {const { kind, triangles } = $derived(nodes[index])}
      {const name = $derived(nodes[index].name || 'Unnamed')}
      {const Icon = $derived(ICONS[kind])}
      {const isHidden = $derived(inspected.hidden[index])}
      {const isIsolated = $derived(inspected.isolated === index)}
      {const tabindex = $derived(inspected.node === index ? 0 : -1)}
      <span class="kind" title={kind}><Icon size={14} /></span>
      <span class={['name one-line', { soft: !inspected.visible[index] }]} title={name}>
        {name}
      </span>
      {#if triangles > 0}
        <span class="count" title={counted(triangles, 'triangle')}>{formatCount(triangles)}</span>
      {/if}
      <span class="switches">
        <IconButton
          icon={Focus}
          label="Show only {name}"
          pressed={isIsolated}
          {tabindex}
          onclick={() => (inspected.isolated = isIsolated ? undefined : index)}
        />
        <IconButton
          icon={isHidden ? EyeOff : Eye}
          label="{isHidden ? 'Show' : 'Hide'} {name}"
          {tabindex}
          onclick={() => inspected.setHidden(index, !isHidden)}
        />
      </span>
    {/snippet}
  </Tree>
{/if}

<style>
  .kind,
  .switches {
    display: flex;
    color: var(--text-soft);
  }

  .name {
    flex: 1;
  }
</style>
