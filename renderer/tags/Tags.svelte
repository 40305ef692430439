<!-- The sidebar's tags. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Tag from '@lucide/svelte/icons/tag';
  import type { Overview } from '../../shared/api.ts';
  import IconButton from '../parts/IconButton.svelte';
  import PlaceRow from '../sidebar/PlaceRow.svelte';
  import SectionHeader from '../sidebar/SectionHeader.svelte';
  import { tagDialog } from './tags.svelte.ts';

  const { tags }: Pick<Overview, 'tags'> = $props();
</script>

{#if tags.length > 0}<SectionHeader title="Tags" />{/if}
{#each tags as { name, assets } (name)}
  <PlaceRow place={{ kind: 'tag', tag: name }} icon={Tag} {name} title={name} count={assets}>
    {#snippet action()}
      <IconButton
        icon={Pencil}
        label="Rename or delete the tag {name}"
        onclick={() => (tagDialog.tag = name)}
      />
    {/snippet}
  </PlaceRow>
{/each}
