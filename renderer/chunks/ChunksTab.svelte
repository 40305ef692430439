<script lang="ts">
  import { answer } from '../../shared/answer.ts';
  import type { NodeReport } from '../../shared/reports.ts';
  import { api } from '../engine/api.ts';
  import Loaded from '../parts/Loaded.svelte';
  import ChunkBrowser from './ChunkBrowser.svelte';

  const props: { asset: number; nodes: NodeReport[] } = $props();
  // Derived, so that fresh details of the same asset don't fetch the table again.
  const id = $derived(String(props.asset));
</script>

<Loaded
  load={(signal) => answer(api.assets[':id'].chunks.$get({ param: { id } }, { init: { signal } }))}
>
  {#snippet children(chunks)}<ChunkBrowser {id} {chunks} nodes={props.nodes} />{/snippet}
</Loaded>
