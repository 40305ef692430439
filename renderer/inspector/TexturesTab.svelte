<script lang="ts">
  import type { AssetDetails } from '../../shared/api.ts';
  import type { TextureReport } from '../../shared/reports.ts';
  import { pictureUrl } from '../engine/api.ts';
  import Message from '../parts/Message.svelte';
  import ReferenceRow from '../textures/ReferenceRow.svelte';

  const { asset }: { asset: AssetDetails } = $props();
  const textures = $derived(asset.summary?.textures ?? []);

  function pictureOf({ image, path, role }: TextureReport, index: number): string | undefined {
    if (asset.placeholder) return undefined;
    if (image !== undefined) return pictureUrl('images', asset, image);
    return path && role !== 'sound' ? pictureUrl('textures', asset, index) : undefined;
  }
</script>

{#if textures.length + asset.companions.length === 0}
  <Message title="This model refers to no other files." />
{:else}
  <ul aria-label="Texture references">
    {#each asset.companions as report, index (index)}
      <ReferenceRow model={asset.id} {report} />
    {/each}
    {#each textures as report, index (index)}
      <ReferenceRow model={asset.id} {report} src={pictureOf(report, index)} />
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: var(--space-4);
    padding: var(--space-3) var(--space-4);
  }
</style>
