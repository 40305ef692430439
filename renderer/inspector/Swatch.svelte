<script lang="ts">
  import type { Vec3 } from '../../shared/model.ts';

  const { color }: { color: Vec3 } = $props();
</script>

<span style:background="rgb({color.map((part) => Math.round(part * 255)).join(' ')})"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 14px;
    height: 14px;
    border-radius: 50%;
    box-shadow: inset 0 0 0 1px var(--line-strong);
    vertical-align: -2px;
  }
</style>
