<!-- The words and the compass that lie over one model. -->
<script lang="ts">
  import { preferences } from '../state/preferences.svelte.ts';
  import { AXIS_COLORS } from './choices.ts';
  import type { Marks } from './pane.ts';

  const ARM = 24;

  const { marks }: { marks: Marks } = $props();
  const arms = $derived(
    marks.axes
      .map(([x, y, z], axis) => ({ axis, x: x * ARM, y: -y * ARM, z }))
      .sort((a, b) => a.z - b.z),
  );
</script>

<div class="small">
  {#each marks.dimensions as { text, x, y }, index (index)}
    <span class="dimension" style:--x="{x * 100}%" style:--y="{y * 100}%">{text}</span>
  {/each}
  {#if preferences.showsFloor}<span class="cell soft">Grid {marks.gridCell}</span>{/if}
  {#if preferences.showsAxes}
    <svg viewBox="-32 -32 64 64" role="img" aria-label="The file's axes">
      {#each arms as { axis, x, y } (axis)}
        <line x2={x} y2={y} stroke={AXIS_COLORS[axis]} />
        <circle cx={x} cy={y} r="7" fill={AXIS_COLORS[axis]} />
        <text {x} {y}>{'XYZ'[axis]}</text>
      {/each}
    </svg>
  {/if}
</div>

<style>
  div {
    position: relative;
    flex: 1;
  }

  div:not(:first-child) {
    border-left: 2px solid var(--panel);
  }

  span,
  svg {
    position: absolute;
    white-space: nowrap;
  }

  .dimension {
    top: clamp(12px, var(--y), 100% - 12px);
    left: clamp(36px, var(--x), 100% - 36px);
    padding: 0 5px;
    transform: translate(-50%, -50%);
    border-radius: var(--radius);
    background: var(--panel);
    font-variant-numeric: tabular-nums;
  }

  .cell {
    right: var(--space-3);
    bottom: var(--clear-right);
  }

  svg {
    bottom: var(--clear-left);
    left: var(--space-2);
    width: 64px;
    stroke-width: 1.5;
  }

  text {
    fill: white;
    font-size: 9px;
    font-weight: 700;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
