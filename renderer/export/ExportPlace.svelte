<!-- The sidebar's button for exporting all of a folder or a collection. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import IconButton from '../parts/IconButton.svelte';
  import type { Place } from '../state/place.ts';
  import { exporting } from './exporting.svelte.ts';

  const { place, name, count }: { place: Place; name: string; count: number } = $props();
</script>

<IconButton
  icon={Download}
  label="Export all of {name}"
  disabled={count === 0 || exporting.running !== undefined}
  onclick={() => exporting.beginWith(place)}
/>
