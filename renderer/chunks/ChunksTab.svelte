<script lang="ts">
  import { answer } from '../../shared/answer.ts';
  import type { NodeReport } from '../../shared/reports.ts';
  import { api } from '../engine/api.ts';
  import Loaded from '../parts/Loaded.svelte';
  import Message from '../parts/Message.svelte';
  import ChunkBrowser from './ChunkBrowser.svelte';

  const props: { asset: number; nodes: NodeReport[] } = $props();
  // Derived, so that fresh details of the same asset don't fetch the table again.
  const id = $derived(String(props.asset));
</script>

<Loaded
  load={(signal) => answer(api.assets[':id'].chunks.$get({ param: { id } }, { init: { signal } }))}
>
  {#snippet children(chunks)}
    {#if chunks.length === 0}
      <Message title="This file has no chunks." />
    {:else}
      <ChunkBrowser {id} {chunks} nodes={props.nodes} />
    {/if}
  {/snippet}
</Loaded>
